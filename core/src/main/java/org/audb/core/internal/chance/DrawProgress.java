package org.audb.core.internal.chance;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** How far the drawing of worlds has come. A progress display asks for it from its own thread. */
public final class DrawProgress {
  private static final Set<DrawProgress> RUNNING = ConcurrentHashMap.newKeySet();

  private final int total;
  private final AtomicInteger done = new AtomicInteger();

  private DrawProgress(int total) {
    this.total = total;
  }

  static DrawProgress start(int total) {
    DrawProgress progress = new DrawProgress(total);
    RUNNING.add(progress);
    return progress;
  }

  /** A run that this process is in the middle of, or null. */
  public static @Nullable DrawProgress current() {
    return RUNNING.stream().findAny().orElse(null);
  }

  public int total() {
    return total;
  }

  public int done() {
    return done.get();
  }

  void add(int worlds) {
    done.addAndGet(worlds);
  }

  void end() {
    RUNNING.remove(this);
  }
}
