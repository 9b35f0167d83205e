package org.audb.csv.internal.sniff;

import com.google.common.io.ByteSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file of rows.
 *
 * @param name what messages call it: its path within the source
 * @param content the text that stands in for the file's own bytes, as for a sheet of a workbook
 */
public record DataFile(Path path, String name, @Nullable ByteSource content) {
  private static final int BUFFER_BYTES = 1 << 16;

  public DataFile(Path path, String name) {
    this(path, name, null);
  }

  /** How many bytes {@link #open} hands out, or zero if only reading them would tell. */
  public long size() throws IOException {
    if (content != null) {
      return content.size();
    }
    return isCompressed() ? 0 : Files.size(path);
  }

  /** Told by the content, since downloads are often unpacked without being renamed. */
  public boolean isCompressed() throws IOException {
    try (InputStream bytes = stored()) {
      return (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
    }
  }

  /** The bytes, unpacked. */
  public InputStream open() throws IOException {
    boolean compressed = isCompressed();
    InputStream bytes = stored();
    try {
      return compressed
          ? new BufferedInputStream(new GZIPInputStream(bytes, BUFFER_BYTES), BUFFER_BYTES)
          : bytes;
    } catch (IOException damaged) {
      bytes.close();
      throw damaged;
    }
  }

  private InputStream stored() throws IOException {
    return content == null ? Files.newInputStream(path) : content.openStream();
  }
}
