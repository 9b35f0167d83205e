package org.audb.csv.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.relation.ColumnReport;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.text.DecimalMark;
import org.audb.csv.internal.load.LoadedTable;
import org.audb.csv.internal.load.TableLoader;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.parquet.ParquetLoader;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.csv.internal.workbook.SheetLoader;
import org.audb.csv.internal.workbook.WorkbookIndex;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.Remarked;
import org.audb.dialect.internal.catalog.Storage;
import org.audb.dialect.internal.catalog.Stored;
import org.audb.dialect.internal.catalog.TextSource;

/** A file, sheet or subfolder as a table. It is read when first used, and again on a change. */
final class FileTable extends RelationTable implements Stored, Remarked, TextSource {
  private final TableLocation location;
  private final Path path;
  private final TableOptions options;

  FileTable(TableLocation location, TableOptions options) {
    this.location = location;
    this.path = location.path();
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

  @Override
  public String place() {
    boolean firstSheet = location.sheet() == null && FileFormat.of(path) == FileFormat.WORKBOOK;
    return (firstSheet ? new TableLocation(path, Workbooks.index(path).first()) : location)
        .toString();
  }

  @Override
  public DecimalMark decimalMark() {
    return current().decimalMark();
  }

  private LoadedTable current() {
    if (!Files.isDirectory(path)) {
      DataFile file = new DataFile(path, FileNames.of(path));
      return TableCache.get(location, List.of(file), options, () -> read(file));
    }
    List<DataFile> texts =
        FileNames.list(path).stream()
            .filter(FileNames::isData)
            .map(file -> new DataFile(file, nameInFolder(file)))
            .toList();
    if (!texts.isEmpty()) {
      return TableCache.get(location, texts, options, () -> TableLoader.load(texts, options));
    }
    List<DataFile> parts = ParquetFolder.parts(path);
    if (parts.isEmpty()) {
      throw FileFaults.badData(
          FileNames.of(path), "the folder holds no .csv or .tsv file, and no .parquet file.");
    }
    return TableCache.get(location, parts, options, () -> ParquetLoader.load(parts, options));
  }

  private LoadedTable read(DataFile file) {
    return switch (FileFormat.of(path)) {
      case TEXT -> TableLoader.load(List.of(file), options);
      case PARQUET -> ParquetLoader.load(List.of(file), options);
      case WORKBOOK -> {
        WorkbookIndex index = Workbooks.index(path);
        String sheet = Objects.requireNonNullElseGet(location.sheet(), index::first);
        yield SheetLoader.load(file, index, sheet, options);
      }
    };
  }

  private String nameInFolder(Path file) {
    return FileNames.of(path) + "/" + FileNames.of(file);
  }
}
