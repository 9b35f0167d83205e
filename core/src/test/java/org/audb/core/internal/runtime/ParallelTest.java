package org.audb.core.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final int MANY_ROWS = 1_000_000;

  @Test
  void nestedTasksEachRunOnce() {
    AtomicIntegerArray runs = new AtomicIntegerArray(400);
    Parallel.forEach(
        20,
        MANY_ROWS,
        outer ->
            Parallel.forEach(20, MANY_ROWS, inner -> runs.incrementAndGet(20 * outer + inner)));
    for (int task = 0; task < runs.length(); task++) {
      assertThat(runs.get(task)).isEqualTo(1);
    }
  }

  @Test
  void theCallerGetsATasksErrorAsItIs() {
    Error error = new OutOfMemoryError();
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    50,
                    MANY_ROWS,
                    task -> {
                      if (task == 7) {
                        throw error;
                      }
                    }))
        .isSameAs(error);
  }
}
