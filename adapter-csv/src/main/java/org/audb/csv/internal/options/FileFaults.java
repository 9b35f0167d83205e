package org.audb.csv.internal.options;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.zip.ZipException;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** The errors of reading a file, each with its place first. */
public final class FileFaults {
  private FileFaults() {}

  public static String place(String file, long line) {
    return file + ", line " + line;
  }

  public static AuException badData(String place, String cause) {
    return new AuException(Category.BAD_DATA, place + ": " + cause);
  }

  /** Refuses more of something than the limit. */
  public static AuException tooMany(String place, String what, int limit) {
    return new AuException(
        Category.LIMIT,
        String.format(Locale.ROOT, "%s: the limit of %,d %s is passed.", place, limit, what));
  }

  public static AuException unreadable(String file, IOException failure) {
    String cause = failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      cause = "it does not exist";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission is denied";
    } else if (failure instanceof ZipException || failure instanceof EOFException) {
      cause = "its gzip data is damaged or cut short";
    }
    return new AuException(Category.IO, file + " cannot be read: " + cause + ".", failure);
  }
}
