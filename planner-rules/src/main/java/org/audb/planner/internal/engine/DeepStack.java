package org.audb.planner.internal.engine;

import com.google.common.base.Throwables;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;

/** Runs recursive work on a stack that the largest allowed query fits, whatever the caller's is. */
public final class DeepStack {
  /** Only the pages that are used take memory. */
  private static final long STACK_BYTES = 64L << 20;

  private DeepStack() {}

  /** If the caller is interrupted, the budget is cancelled, which ends the work. */
  public static <T> T call(Budget budget, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(null, task, "audb-query", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      budget.cancel();
      Thread.currentThread().interrupt();
      throw new AuException(Category.CANCELLED, "The query was cancelled", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw new AuException(Category.LIMIT, "The query nests too deeply", e);
      }
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
