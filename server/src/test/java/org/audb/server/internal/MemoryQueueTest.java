package org.audb.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CancellationException;
import org.audb.server.internal.MemoryQueue.Ticket;
import org.junit.jupiter.api.Test;

/** Who may go on, and who waits. */
class MemoryQueueTest {
  private final MemoryQueue queue = new MemoryQueue(1_000);
  private final Ticket first = queue.enter();
  private final Ticket second = queue.enter();
  private final Ticket third = queue.enter();

  @Test
  void asManyRunAsFit() {
    assertThat(goes(first, 400)).isTrue();
    assertThat(goes(second, 600)).isTrue();
    assertThat(goes(third, 400)).isFalse();
    first.close();
    assertThat(goes(third, 400)).isTrue();
  }

  @Test
  void onlyATinyClaimOvertakesOneThatWaits() {
    assertThat(goes(first, 400)).isTrue();
    assertThat(goes(second, 900)).isFalse();
    assertThat(goes(third, 5)).isTrue();
    assertThat(goes(third, 100)).isFalse();
  }

  @Test
  void whenAllWantMoreTheOldestGetsIt() {
    assertThat(goes(first, 500)).isTrue();
    assertThat(goes(second, 500)).isTrue();
    assertThat(goes(first, Long.MAX_VALUE)).isFalse();
    assertThat(goes(second, 900)).isFalse();
    assertThat(goes(first, Long.MAX_VALUE)).isTrue();
    assertThat(goes(second, 900)).isFalse();
    first.close();
    assertThat(goes(second, 900)).isTrue();
  }

  private static boolean goes(Ticket ticket, long bytes) {
    try {
      ticket.claim(
          bytes,
          () -> {
            throw new CancellationException();
          });
      return true;
    } catch (CancellationException waits) {
      return false;
    }
  }
}
