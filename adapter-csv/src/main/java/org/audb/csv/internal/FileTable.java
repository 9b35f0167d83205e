package org.audb.csv.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.relation.ColumnReport;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.relation.Remark;
import org.audb.csv.internal.load.LoadedTable;
import org.audb.csv.internal.options.Faults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.Remarked;
import org.audb.dialect.internal.catalog.Storage;
import org.audb.dialect.internal.catalog.Stored;

/** A file or a subfolder as a table. It is read when first used, and again when it has changed. */
final class FileTable extends RelationTable implements Stored, Remarked {
  private final Path path;
  private final TableOptions options;

  FileTable(Path path, TableOptions options) {
    this.path = path;
    this.options = options;
  }

  @Override
  public NamedRelation load() {
    return current().contents();
  }

  @Override
  public Storage storage() {
    return current().storage();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(current().warnings());
    for (Path inner : Files.isDirectory(path) ? FileNames.list(path) : List.<Path>of()) {
      if (FileNames.holdsData(inner)) {
        warnings.add(
            nameInFolder(inner)
                + ": its files are left out, as a table's folder is read one level deep.");
      }
    }
    return warnings;
  }

  @Override
  public List<Remark> remarks() {
    return current().remarks();
  }

  @Override
  public List<ColumnReport> reports() {
    return current().reports();
  }

  private LoadedTable current() {
    List<DataFile> files =
        Files.isDirectory(path)
            ? FileNames.list(path).stream()
                .filter(FileNames::isData)
                .map(file -> new DataFile(file, nameInFolder(file)))
                .toList()
            : List.of(new DataFile(path, FileNames.of(path)));
    if (files.isEmpty()) {
      throw Faults.badData(FileNames.of(path), "the folder holds no .csv or .tsv file.");
    }
    return TableCache.get(path, files, options);
  }

  private String nameInFolder(Path file) {
    return FileNames.of(path) + "/" + FileNames.of(file);
  }
}
