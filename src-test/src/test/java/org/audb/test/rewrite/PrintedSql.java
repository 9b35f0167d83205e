package org.audb.test.rewrite;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.apache.calcite.jdbc.CalciteSchema;
import org.audb.calcite.AuRules;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.rewrite.Rewrite;
import org.audb.database.internal.rewrite.sql.ExprPrinter;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.Storage;
import org.audb.dialect.internal.catalog.Stored;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.planner.internal.engine.PreparedQuery;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.AuTable;
import org.audb.test.oracle.Database;

/** Stores the oracle's tables in a real engine, and has it run the printed statement. */
record PrintedSql(SqlEngine engine) implements AuEngine {
  /** The rewrite as it runs over files. */
  static final AuEngine LOCAL = (database, sql) -> Answer.of(rewrite(database, sql).execute());

  /** A table in the columns of its bounds form. */
  private static final class InColumns extends RelationTable implements Stored {
    private final NamedRelation contents;
    private final List<ResultColumn> columns;

    InColumns(AuTable table) {
      this.contents = table.toRelation();
      this.columns = Presentation.present(ResultForm.BOUNDS, contents, Budget.unlimited());
    }

    @Override
    public NamedRelation load() {
      return contents;
    }

    @Override
    public Storage storage() {
      List<String> names = columns.stream().map(ResultColumn::name).toList();
      return Storage.of(names, columns.stream().map(ResultColumn::type).toList(), Layout.of(names));
    }
  }

  static PreparedQuery prepare(Database database, String sql) {
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    database.tables().forEach(table -> root.add(table.name(), new InColumns(table)));
    return new Engine(root.plus(), List.of(), AuRules.RULES, EngineOptions.DEFAULT).prepare(sql);
  }

  static Rewrite rewrite(Database database, String sql) {
    return new Rewrite(prepare(database, sql), List.of(), Budget.unlimited());
  }

  @Override
  public Answer run(Database database, String sql) {
    if (!canBeStored(database)) {
      return LOCAL.run(database, sql);
    }
    try {
      store(database);
      return query(database, sql).toAnswer();
    } catch (SQLException e) {
      if (e.getMessage().toLowerCase(Locale.ROOT).contains("division by zero")) {
        throw new AuException(AuException.Category.DIVISION_BY_ZERO, e.getMessage(), e);
      }
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** Runs a query on tables that are stored already. */
  Table query(Database database, String sql) throws SQLException {
    return engine.query(rewrite(database, sql).print(engine.target()));
  }

  /** The rows go in backwards, since no result may depend on their order. */
  void store(Database database) throws SQLException {
    Target target = engine.target();
    for (AuTable table : database.tables()) {
      List<ResultColumn> columns = new InColumns(table).columns;
      StringJoiner rows = new StringJoiner(", ");
      // A last row of NULLs, which is dropped, gives an empty table its columns.
      for (int row = columns.get(0).size() - 1; row >= -1; row--) {
        List<String> cells = new ArrayList<>();
        for (ResultColumn column : columns) {
          cells.add(
              new ExprPrinter(target)
                  .print(target.literal(column.type(), row < 0 ? null : column.get(row))));
        }
        rows.add("(" + String.join(", ", cells) + ")");
      }
      List<String> names = columns.stream().map(ResultColumn::name).toList();
      engine.store(
          table.name(),
          "SELECT * FROM (VALUES %s) AS t (%s) WHERE id IS NOT NULL"
              .formatted(rows, String.join(", ", names)));
    }
  }

  /** In a database, a guess without any bound is a certain value. */
  static boolean canBeStored(Database database) {
    return database.tables().stream()
        .flatMap(table -> table.rows().stream())
        .flatMap(row -> row.values().stream())
        .noneMatch(value -> value.guess() != null && value.lb() == null && value.ub() == null);
  }
}
