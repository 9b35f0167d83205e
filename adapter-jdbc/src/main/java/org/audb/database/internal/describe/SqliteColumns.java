package org.audb.database.internal.describe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.TableShape;

/**
 * SQLite's columns. Any of them can hold any value, so each takes its type from its values, as a
 * file's does. The declaration only chooses among the types that hold them all.
 */
final class SqliteColumns {
  private SqliteColumns() {}

  static TableShape describe(TableProbe probe) throws SQLException {
    List<StoredColumn> declared = new ArrayList<>();
    Set<String> key = new HashSet<>();
    probe.look(
        "SELECT name, type, \"notnull\", pk FROM pragma_table_xinfo(?) WHERE hidden <> 1",
        List.of(probe.table().name()),
        row -> {
          String type = row.getString("type").toLowerCase(Locale.ROOT);
          boolean nullable = !row.getBoolean("notnull");
          declared.add(StoredColumn.of(row.getString("name"), ValueType.TEXT, nullable, type));
          if (row.getInt("pk") > 0) {
            key.add(row.getString("name"));
          }
        });
    List<StoredColumn> columns =
        probe.surveyed(declared, version(probe), () -> typed(probe, declared));
    // Values that differ may be read alike, and SQLite lets a key be NULL unless it is the row id.
    boolean decides =
        columns.stream()
            .filter(column -> key.contains(column.name()))
            .allMatch(x -> x.holding() == Holding.PLAIN && (!x.nullable() || x.type().isInteger()));
    return TableShape.of(probe.table().path(), columns, decides ? key : Set.of());
  }

  /** Any write changes the database's file or its log. One in memory may always have changed. */
  private static Object version(TableProbe probe) throws SQLException {
    List<Object> stamps = new ArrayList<>();
    probe.look(
        "SELECT file FROM pragma_database_list WHERE name = 'main'",
        List.of(),
        row -> {
          String file = row.getString(1);
          if (file == null || file.isEmpty()) {
            stamps.add(new Object());
          } else {
            stamps.add(stamp(Path.of(file)));
            stamps.add(stamp(Path.of(file + "-wal")));
          }
        });
    return stamps;
  }

  private static Object stamp(Path file) {
    try {
      return List.of(Files.getLastModifiedTime(file), Files.size(file));
    } catch (IOException missing) {
      return "";
    }
  }

  /** Numbers sort before texts, so a column's two ends show most columns to be of one kind. */
  private static List<StoredColumn> typed(TableProbe probe, List<StoredColumn> declared)
      throws SQLException {
    List<StoredColumn> columns = new ArrayList<>();
    for (StoredColumn column : declared) {
      SqliteValues values = new SqliteValues(column);
      String cell = probe.cell(column);
      probe.scan(
          "SELECT MIN(%1$s), MAX(%1$s), MAX(CASE TYPEOF(%1$s) WHEN 'real' THEN %1$s END)"
                  .formatted(cell)
              + probe.from(),
          row -> {
            for (int index = 1; index <= 3; index++) {
              values.add(row.getObject(index));
            }
          });
      if (!values.areOfOneKind()) {
        probe.scan("SELECT " + cell + probe.from(), row -> values.add(row.getObject(1)));
      }
      columns.add(values.column());
    }
    return columns;
  }
}
