package org.audb.csv.internal.sniff;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/**
 * A file of rows.
 *
 * @param name what messages call it: its path within the source
 */
public record DataFile(Path path, String name) {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Told by the content, since downloads are often unpacked without being renamed. */
  public boolean isCompressed() throws IOException {
    try (InputStream bytes = Files.newInputStream(path)) {
      return (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
    }
  }

  /** The bytes, unpacked. */
  public InputStream open() throws IOException {
    boolean compressed = isCompressed();
    InputStream bytes = Files.newInputStream(path);
    try {
      return compressed
          ? new BufferedInputStream(new GZIPInputStream(bytes, BUFFER_BYTES), BUFFER_BYTES)
          : bytes;
    } catch (IOException damaged) {
      bytes.close();
      throw damaged;
    }
  }
}
