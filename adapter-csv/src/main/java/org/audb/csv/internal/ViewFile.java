package org.audb.csv.internal;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.Limits;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.csv.internal.sniff.Encoding;

/** Reads the query in a .sql file. */
final class ViewFile {
  private ViewFile() {}

  static String read(Path path) {
    DataFile file = new DataFile(path, FileNames.of(path));
    try {
      if (Files.size(path) > Limits.VIEW_BYTES) {
        throw FileFaults.tooMany(file.name(), "bytes in a view", Limits.VIEW_BYTES);
      }
      if (file.isCompressed()) {
        throw FileFaults.badData(file.name(), "a view cannot be compressed.");
      }
      Encoding encoding = Encoding.sniff(file, null);
      try (Reader text = encoding.open(file)) {
        String sql = CharStreams.toString(text);
        if (sql.isBlank()) {
          throw FileFaults.badData(file.name(), "the file is empty; a view needs a query.");
        }
        return sql;
      } catch (CharacterCodingException otherEncoding) {
        throw FileFaults.badData(file.name(), "it is not in UTF-8. Save it in that encoding.");
      }
    } catch (IOException failure) {
      throw FileFaults.unreadable(file.name(), failure);
    }
  }
}
