package org.audb.core.internal.runtime;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The budget of the query on this thread, for a loop inside one call of a function. Such a call is
 * given values alone, and may come from code that Calcite has generated.
 */
public final class CurrentBudget {
  private static final ThreadLocal<@Nullable Budget> CURRENT = new ThreadLocal<>();

  private CurrentBudget() {}

  public static <T> T during(Budget budget, Supplier<T> work) {
    Budget outer = CURRENT.get();
    CURRENT.set(budget);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Throws if this thread's query was cancelled or has run out of time. */
  public static void poll() {
    Budget budget = CURRENT.get();
    if (budget != null) {
      budget.poll();
    }
  }

  /** Polls on every few thousandth step, counted from 1. */
  public static void poll(long step) {
    if ((step & 0xFFF) == 0) {
      poll();
    }
  }
}
