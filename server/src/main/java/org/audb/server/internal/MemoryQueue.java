package org.audb.server.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Lets as many queries take memory as fit, and has the rest wait in their order of arrival.
 *
 * <p>What a query needs is known only as it goes: each step says what it is about to allocate. So a
 * query raises its claim step by step, and may have to wait while it holds some. When all who hold
 * any are waiting, the oldest goes on whether or not it fits, so they never wait for one another.
 */
final class MemoryQueue {
  private static final Duration BETWEEN_TRIES = Duration.ofMillis(5);

  /** A claim of this share of the capacity is too small to count, so small queries never wait. */
  private static final int NEGLIGIBLE_SHARE = 100;

  private final long capacity;
  private final Set<Ticket> tickets = new LinkedHashSet<>();

  MemoryQueue(long capacity) {
    this.capacity = capacity;
  }

  synchronized Ticket enter() {
    Ticket ticket = new Ticket();
    for (Ticket other : tickets) {
      other.accompanied = true;
      ticket.accompanied = true;
    }
    tickets.add(ticket);
    return ticket;
  }

  /** One query's place and claim. */
  final class Ticket implements AutoCloseable {
    private volatile long claim;
    private volatile boolean waiting;
    private volatile boolean accompanied;

    /**
     * Returns once the query may hold so many bytes.
     *
     * @param giveUp throws if the query is not to wait any longer
     */
    void claim(long bytes, Runnable giveUp) {
      long wanted = Math.min(bytes, capacity);
      while (wanted > Math.max(claim, capacity / NEGLIGIBLE_SHARE) && !tryToClaim(this, wanted)) {
        giveUp.run();
        Uninterruptibles.sleepUninterruptibly(BETWEEN_TRIES);
      }
    }

    boolean isWaiting() {
      return waiting;
    }

    /** Whether any other query was under way at the same time. */
    boolean wasAccompanied() {
      return accompanied;
    }

    @Override
    public void close() {
      synchronized (MemoryQueue.this) {
        tickets.remove(this);
      }
    }
  }

  private synchronized boolean tryToClaim(Ticket ticket, long bytes) {
    long claimed = 0;
    boolean older = true;
    boolean olderWaits = false;
    boolean otherRuns = false;
    for (Ticket other : tickets) {
      if (other == ticket) {
        older = false;
      } else {
        claimed += other.claim;
        olderWaits |= older && other.waiting;
        otherRuns |= other.claim > 0 && !other.waiting;
      }
    }
    ticket.waiting = olderWaits || (otherRuns && claimed + bytes > capacity);
    if (!ticket.waiting) {
      ticket.claim = Math.max(ticket.claim, bytes);
    }
    return !ticket.waiting;
  }
}
