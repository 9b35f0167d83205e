package org.audb.csv.internal.scan;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** How far the reading of a file has come. A progress display asks for it from its own thread. */
public final class LoadProgress implements AutoCloseable {
  private static final Set<LoadProgress> RUNNING = ConcurrentHashMap.newKeySet();

  private final String file;
  private final long totalBytes;
  private final AtomicLong bytesRead = new AtomicLong();

  private LoadProgress(String file, long totalBytes) {
    this.file = file;
    this.totalBytes = totalBytes;
  }

  static LoadProgress start(String file, long totalBytes) {
    LoadProgress progress = new LoadProgress(file, totalBytes);
    RUNNING.add(progress);
    return progress;
  }

  /** A file that this process is reading now, or null. */
  public static @Nullable LoadProgress current() {
    return RUNNING.stream().findAny().orElse(null);
  }

  public String file() {
    return file;
  }

  /** Zero if unknown, as for a compressed file. */
  public long totalBytes() {
    return totalBytes;
  }

  public long bytesRead() {
    return bytesRead.get();
  }

  void add(long bytes) {
    bytesRead.addAndGet(bytes);
  }

  @Override
  public void close() {
    RUNNING.remove(this);
  }
}
