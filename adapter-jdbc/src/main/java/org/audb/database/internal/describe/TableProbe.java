package org.audb.database.internal.describe;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.ExprPrinter;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.table.StoredColumn;

/**
 * Asks a database about one table.
 *
 * @param surveys what the values of the database's tables have said of their types
 */
public record TableProbe(
    Connection connection,
    Target target,
    TableName table,
    Map<TableName, SurveyedTypes> surveys,
    Budget budget) {
  private static final int FETCH_ROWS = 10_000;

  /**
   * Columns with the types that their values gave them.
   *
   * @param stamp they are good while it stays the same, and no value outgrows them
   */
  public record SurveyedTypes(Object stamp, List<StoredColumn> columns) {}

  /** Takes one row of a result. */
  interface RowAction {
    void accept(ResultSet row) throws SQLException;
  }

  /** Gives columns their types from their values. */
  interface ValueSurvey {
    List<StoredColumn> run() throws SQLException;
  }

  /** The FROM clause that reads the table. */
  String from() {
    return " FROM " + quotedName() + " t";
  }

  String quotedName() {
    return table.path().stream().map(target::identifier).collect(Collectors.joining("."));
  }

  String print(Expr expression) {
    return new ExprPrinter(target).print(expression);
  }

  String cell(StoredColumn column) {
    return print(new Expr.TableColumn(column.name()));
  }

  /** Runs a query that may take long. */
  void scan(String sql, RowAction action) throws SQLException {
    try (Statement statement = connection.createStatement();
        Watchdog watchdog = new Watchdog(statement, budget)) {
      statement.setEscapeProcessing(false);
      statement.setFetchSize(FETCH_ROWS);
      try (ResultSet rows = watchdog.executeQuery(sql)) {
        for (long row = 0; rows.next(); row++) {
          budget.poll(row);
          action.accept(rows);
        }
      }
    } catch (SQLException e) {
      budget.poll();
      throw e;
    }
  }

  /** Runs a query of the catalog, whose parameters are names. */
  void look(String sql, List<String> names, RowAction action) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int index = 0; index < names.size(); index++) {
        statement.setString(index + 1, names.get(index));
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          action.accept(rows);
        }
      }
    }
  }

  /**
   * A survey reads the whole table, so it is repeated only if the columns or the version differ.
   */
  List<StoredColumn> surveyed(List<StoredColumn> declared, Object version, ValueSurvey survey)
      throws SQLException {
    Object stamp = List.of(declared, version);
    SurveyedTypes known = surveys.get(table);
    if (known == null || !known.stamp().equals(stamp)) {
      known = new SurveyedTypes(stamp, survey.run());
      surveys.put(table, known);
    }
    return known.columns();
  }
}
