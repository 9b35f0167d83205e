package org.audb.test.oracle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.audb.core.internal.value.AuValue;

/** Some AU tables. A world is a database whose rows are all certain and single. */
public record Database(List<AuTable> tables) {

  public Database guessWorld() {
    return world(table -> AuRow.guesses(table.rows()));
  }

  /** Writes a CSV file for each table. */
  public void write(Path folder) {
    try {
      Files.createDirectories(folder);
      for (AuTable table : tables) {
        Files.writeString(folder.resolve(table.name() + ".csv"), table.toCsv());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isCertain() {
    return tables.stream().allMatch(AuTable::isCertain);
  }

  Database world(Function<AuTable, List<List<Object>>> rows) {
    return new Database(
        tables.stream()
            .map(table -> table.withRows(rows.apply(table).stream().map(AuRow::certain).toList()))
            .toList());
  }

  /** The databases with one row, or one doubt, less. */
  List<Database> simpler() {
    List<Database> found = new ArrayList<>();
    for (int table = 0; table < tables.size(); table++) {
      List<AuRow> rows = tables.get(table).rows();
      for (int index = 0; index < rows.size(); index++) {
        AuRow row = rows.get(index);
        found.add(0, replace(table, index, List.of()));
        if (row.lb() != 1 || row.ub() != 1) {
          found.add(replace(table, index, List.of(new AuRow(row.values(), 1, 1, 1))));
        }
        for (int column = 0; column < row.values().size(); column++) {
          AuValue value = row.values().get(column);
          if (!value.isPoint()) {
            found.add(
                replace(table, index, List.of(row.with(column, AuValue.certain(value.guess())))));
          }
        }
      }
    }
    return found;
  }

  private Database replace(int table, int row, List<AuRow> replacement) {
    List<AuRow> rows = new ArrayList<>(tables.get(table).rows());
    rows.remove(row);
    rows.addAll(row, replacement);
    List<AuTable> changed = new ArrayList<>(tables);
    changed.set(table, tables.get(table).withRows(rows));
    return new Database(changed);
  }

  @Override
  public String toString() {
    return tables.stream().map(AuTable::toString).collect(Collectors.joining());
  }
}
