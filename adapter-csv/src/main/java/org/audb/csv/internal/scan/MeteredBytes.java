package org.audb.csv.internal.scan;

import java.io.IOException;
import java.io.InputStream;

/** Hands out some bytes of a stream, and counts them. */
final class MeteredBytes extends InputStream {
  private final InputStream source;
  private final long length;
  private final LoadProgress progress;
  private long count;

  MeteredBytes(InputStream source, long length, LoadProgress progress) {
    this.source = source;
    this.length = length;
    this.progress = progress;
  }

  /** The share that is read; zero if the length is unknown. */
  double share() {
    return progress.totalBytes() == 0 ? 0 : (double) count / length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int wanted) throws IOException {
    int read =
        count == length ? -1 : source.read(bytes, offset, (int) Math.min(wanted, length - count));
    count += Math.max(0, read);
    progress.add(Math.max(0, read));
    return read;
  }
}
