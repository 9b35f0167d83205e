package org.audb.shell.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Carries a failed write past sqlline's PrintStream, which would swallow it. */
final class LoudStream extends OutputStream {
  private final OutputStream out;

  /** {@code out} must be unbuffered. */
  LoudStream(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int next) {
    write(new byte[] {(byte) next}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int length) {
    try {
      out.write(bytes, start, length);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
