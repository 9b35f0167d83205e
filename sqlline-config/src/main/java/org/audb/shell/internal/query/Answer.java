package org.audb.shell.internal.query;

import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultField.Part;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.driver.WholeAnswer;
import org.audb.jdbc.internal.outline.ChanceShape;
import org.audb.jdbc.internal.outline.Outline;
import org.audb.jdbc.internal.outline.QueryShape;
import org.audb.shell.internal.console.Console;
import org.audb.shell.internal.console.Progress;
import org.audb.shell.internal.console.Rounding;
import org.audb.shell.internal.console.TerminalText;
import org.audb.shell.internal.console.TextTable;
import org.jspecify.annotations.Nullable;

/** What a statement on one of our connections gave. It lasts until the statement is closed. */
public record Answer(ResultSet rows, NamedRelation relation, Outline outline) {

  /**
   * Runs the statement, with progress while it runs and its warnings afterwards.
   *
   * @param giveUp throws if the answer is no longer wanted
   */
  public static Answer execute(Statement statement, String sql, Console console, Runnable giveUp)
      throws SQLException {
    Budget deadline = new Budget(Duration.ofSeconds(statement.getQueryTimeout()), Long.MAX_VALUE);
    Runnable check =
        () -> {
          giveUp.run();
          deadline.poll();
        };
    WholeAnswer whole =
        new Progress(console, check).await(() -> WholeAnswer.execute(statement, sql));
    for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
      console.warn(String.valueOf(next.getMessage()));
    }
    return new Answer(whole.rows(), whole.relation(), whole.outline());
  }

  public ResultForm form() {
    return outline.form();
  }

  public QueryShape shape() {
    return outline.shape();
  }

  /** Null unless the query shows the rows of a CHANCES. */
  public @Nullable ChanceShape chances() {
    return outline.chances();
  }

  /** Writes the rows as a table, or a plan as it is, and returns how many rows there were. */
  public long writeTable(Rounding rounding, Consumer<String> out) throws SQLException {
    if (!outline.explain()) {
      List<ResultField> fields = ResultLayout.fields(relation.heading(), form());
      ChanceShape chances = chances();
      return rounding.equals(Rounding.NONE) && chances == null
          ? TextTable.write(rows, out)
          : TextTable.write(
              rows,
              (row, column) ->
                  chances != null && chances.chanceColumn() == column - 1
                      ? chances.percent(rows.getDouble(column))
                      : cell(fields.get(column - 1), (int) row, column, rounding),
              out);
    }
    long count = 0;
    for (; rows.next(); count++) {
      out.accept(TerminalText.harmlessLines(rows.getString(1)) + "\n");
    }
    return count;
  }

  /** The line under an uncertain top-k, or under chances. */
  public Optional<String> summary() {
    ChanceShape chances = chances();
    if (chances != null) {
      return Optional.of(chances.sample() + "; " + chances.assumption());
    }
    if (outline.explain() || form() == ResultForm.GUESS || !relation.heading().uncertain()) {
      return Optional.empty();
    }
    Multiplicities counts = relation.relation().multiplicities();
    boolean saysLittle =
        counts.size() > 0 && IntStream.range(0, counts.size()).allMatch(row -> counts.lb(row) == 0);
    String hint = saysLittle ? "; --chances or !chances tells how likely each is" : "";
    return Optional.ofNullable(shape().top()).map(top -> top.summarize(counts) + hint);
  }

  private @Nullable String cell(ResultField field, int row, int column, Rounding rounding)
      throws SQLException {
    if (field.part() == Part.VALUE_TEXT) {
      Column values = relation.relation().column(field.source());
      if (values.type().equals(ValueType.DOUBLE)) {
        return rounding.of(values.value(row));
      }
    }
    if (field.type().equals(ValueType.DOUBLE) && rows.getObject(column) instanceof Double value) {
      return rounding.of(
          value,
          switch (field.part()) {
            case LOWER -> RoundingMode.FLOOR;
            case UPPER -> RoundingMode.CEILING;
            default -> RoundingMode.HALF_EVEN;
          });
    }
    return rows.getString(column);
  }
}
