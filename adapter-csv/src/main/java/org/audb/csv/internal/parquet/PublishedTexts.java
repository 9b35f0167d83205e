package org.audb.csv.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteSource;
import java.util.List;
import java.util.function.Consumer;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.text.NumberLikeText;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.infer.CodeColumns;
import org.audb.csv.internal.load.LoadedTable;
import org.audb.csv.internal.load.TableLoader;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.DataFile;

/**
 * Reads text columns of cells such as {@code <0.5} and {@code 9.5 (8.1-10.9)} as CSV's are read.
 */
record PublishedTexts(DataFile file, TableOptions options, Consumer<String> warn) {
  void applyTo(List<String> names, List<Column> columns) {
    List<String> declared = options.types().keySet().stream().map(Layout::key).toList();
    for (int index = 0; index < columns.size(); index++) {
      String name = names.get(index);
      Column column = columns.get(index);
      if (column.type().equals(ValueType.TEXT)
          && !declared.contains(Layout.key(name))
          && !CodeColumns.isNamedLikeCode(name)
          && NumberLikeText.example(column.coding().dictionary()) != null) {
        columns.set(index, asNumbers(name, column));
      }
    }
  }

  /** The column itself, if it is no numbers after all. */
  private Column asNumbers(String name, Column column) {
    // The first column keeps a row whose cell is NULL from being an empty line.
    StringBuilder text = new StringBuilder("\ufeff\"#").append(quoted(name).substring(1));
    text.append(',').append(quoted(name)).append('\n');
    for (long code : column.guess()) {
      text.append("0,")
          .append(column.coding().decode(code) instanceof String cell ? quoted(cell) : "")
          .append('\n');
    }
    ByteSource bytes = ByteSource.wrap(text.toString().getBytes(UTF_8));
    LoadedTable read =
        TableLoader.load(
            List.of(new DataFile(file.path(), file.name(), bytes)), options.forCellsAlone());
    Column numbers = read.contents().relation().column(1);
    if (!numbers.type().isNumber()) {
      return column;
    }
    read.warnings().forEach(warn);
    Remark.tell(read.remarks()).forEach(warn);
    return numbers;
  }

  private static String quoted(String cell) {
    return '"' + cell.strip().replace("\"", "\"\"") + '"';
  }
}
