package org.audb.csv.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.sniff.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * What changes when a file does.
 *
 * @param changed when its content or metadata last changed, which a copy cannot set back
 * @param checksum of a small file, which can be written twice within one tick of the clock
 */
record FileStamp(
    Path path,
    long size,
    FileTime modified,
    @Nullable Object changed,
    @Nullable Object identity,
    long checksum) {

  private static final long CHECKED_BYTES = 1 << 17;

  static List<FileStamp> of(List<DataFile> files) {
    List<FileStamp> stamps = new ArrayList<>();
    long bytes = 0;
    for (DataFile file : files) {
      Path path = file.path();
      try {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        CRC32 checksum = new CRC32();
        bytes += attributes.size();
        if (bytes <= CHECKED_BYTES) {
          checksum.update(Files.readAllBytes(path));
        }
        stamps.add(
            new FileStamp(
                path,
                attributes.size(),
                attributes.lastModifiedTime(),
                unix ? Files.getAttribute(path, "unix:ctime") : null,
                attributes.fileKey(),
                checksum.getValue()));
      } catch (IOException failure) {
        throw FileFaults.unreadable(file.name(), failure);
      }
    }
    return stamps;
  }
}
