package org.audb.core.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;

/** Lays an answer out as an ordinary table, sharing its arrays wherever it can. */
public final class Presentation {
  private final AuRelation relation;
  private final List<long[]> counts = new ArrayList<>();

  private Presentation(AuRelation relation) {
    this.relation = relation;
  }

  /**
   * Makes an answer of a plan's output: by position if it is ordered, and with a row for each copy
   * if it is ordinary.
   */
  public static NamedRelation finish(Heading heading, AuRelation output, Budget budget) {
    requireWithinHeading(heading, output);
    if (!heading.uncertain()) {
      return new NamedRelation(heading, Copies.guessWorld(output, budget));
    }
    AuRelation rows = output.mapColumns(Infinities::leftOpen);
    if (!heading.ordered()) {
      return new NamedRelation(heading, new AuRelation(rows.columns(), rows.multiplicities()));
    }
    return new NamedRelation(heading, byPosition(rows, budget));
  }

  /** The columns that {@link ResultLayout} names, with their values. */
  public static List<ResultColumn> present(ResultForm form, NamedRelation answer, Budget budget) {
    List<ResultField> fields = ResultLayout.fields(answer.heading(), form);
    AuRelation relation = answer.relation();
    if (form == ResultForm.GUESS || !answer.heading().uncertain()) {
      relation = Copies.guessWorld(relation, budget);
    }
    return fields.stream().map(new Presentation(relation)::column).toList();
  }

  /** The same, as an ordinary relation. */
  public static AuRelation encode(ResultForm form, NamedRelation answer, Budget budget) {
    List<Column> columns =
        present(form, answer, budget).stream().map(ResultColumn::values).toList();
    return new AuRelation(columns, Multiplicities.ones(columns.get(0).size()));
  }

  /** Dropping bounds that the heading has no place for would pass a guess off as a fact. */
  private static void requireWithinHeading(Heading heading, AuRelation output) {
    if (!heading.uncertain() && !output.multiplicities().isCertain()) {
      throw new IllegalStateException("An ordinary answer has optional rows");
    }
    for (int index = 0; index < heading.fields().size(); index++) {
      Heading.Field field = heading.fields().get(index);
      Column column = output.column(index);
      for (int row = 0; !field.bounded() && !column.isCertain() && row < column.size(); row++) {
        if (!column.isPoint(row)) {
          throw new IllegalStateException("The certain column " + field.name() + " holds a range");
        }
      }
    }
  }

  /** Among rows at one position, those of the guess world come first. */
  private static AuRelation byPosition(AuRelation rows, Budget budget) {
    long[] positions = positions(rows).guess();
    Multiplicities copies = rows.multiplicities();
    IntToLongFunction key = row -> 2 * positions[row] + (copies.sg(row) == 0 ? 1 : 0);
    for (int row = 1; row < positions.length; row++) {
      if (key.applyAsLong(row - 1) > key.applyAsLong(row)) {
        long[] keys = new long[positions.length];
        Arrays.setAll(keys, key);
        return rows.gather(SortedRows.of(List.of(keys), keys.length, budget).order());
      }
    }
    return rows;
  }

  private static Column positions(AuRelation rows) {
    return Objects.requireNonNull(rows.position(), "An ordered answer has positions");
  }

  private ResultColumn column(ResultField field) {
    return switch (field.part()) {
      case GUESS, POSITION -> ResultColumn.of(field, source(field).guesses());
      case LOWER, POSITION_LOWER -> ResultColumn.of(field, source(field).lowerBounds());
      case UPPER, POSITION_UPPER -> ResultColumn.of(field, source(field).upperBounds());
      case MAYBE_NULL -> ResultColumn.of(field, flags(source(field)));
      case ROW_LOWER -> ResultColumn.of(field, count(0));
      case ROW_GUESS -> ResultColumn.of(field, count(1));
      case ROW_UPPER -> ResultColumn.of(field, count(2));
      case VALUE_TEXT, POSITION_TEXT -> {
        Column values = source(field);
        yield ResultColumn.ofText(
            field, values.size(), row -> ValueText.bounded(values.type(), values.value(row)));
      }
      case ROW_TEXT -> ResultColumn.ofText(field, relation.size(), this::describeRow);
    };
  }

  private Column source(ResultField field) {
    return field.source() == ResultField.NO_SOURCE
        ? positions(relation)
        : relation.column(field.source());
  }

  private Column count(int which) {
    if (counts.isEmpty()) {
      counts.addAll(relation.multiplicities().arrays());
    }
    return Column.certain(Coding.of(ValueType.BIGINT), counts.get(which));
  }

  private static Column flags(Column column) {
    long[] codes = new long[column.size()];
    boolean[] maybeNull = column.maybeNull();
    for (int row = 0; maybeNull != null && row < codes.length; row++) {
      codes[row] = maybeNull[row] ? Codes.TRUE : Codes.FALSE;
    }
    return Column.certain(Coding.of(ValueType.BOOLEAN), codes);
  }

  private String describeRow(int row) {
    Multiplicities copies = relation.multiplicities();
    if (copies.ub(row) == 1) {
      return copies.lb(row) == 1 ? "certain" : copies.sg(row) == 1 ? "guessed" : "possible";
    }
    return "(" + copies.lb(row) + "," + copies.sg(row) + "," + copies.ub(row) + ")";
  }
}
