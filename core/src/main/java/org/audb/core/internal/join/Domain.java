package org.audb.core.internal.join;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.join.JoinKey.Comparison;
import org.audb.core.internal.join.JoinKey.Nulls;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.KeyGroups;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * The distinct bounded values that a correlated subquery sees of its outer rows. Each has a number,
 * which is certain, so the subquery's answers find their outer rows again without any doubt.
 *
 * @param outer the outer rows, with the number of their values as one more column
 * @param values one certain row for each number: the values, then the number
 * @param guessed for each number, 1 if one of its outer rows is in the guess world, else 0
 */
public record Domain(AuRelation outer, AuRelation values, long[] guessed) {
  private static final Set<Category> GUESS_WORLD_ERRORS =
      EnumSet.of(Category.DIVISION_BY_ZERO, Category.BAD_DATA, Category.CARDINALITY);

  public static Domain of(AuRelation input, List<Integer> columns, Budget budget) {
    List<Column> seen = columns.stream().map(input::column).toList();
    List<long[]> keys = new ArrayList<>();
    for (Column column : seen) {
      keys.add(column.guess());
      keys.addAll(column.isCertain() ? List.of() : column.boundKeys());
    }
    KeyGroups groups =
        seen.stream().allMatch(column -> column.isCertain() && !column.canHoldNull())
            ? KeyGroups.ofGuesses(seen, input.size(), budget)
            : KeyGroups.of(keys, input.size(), budget);
    int[] numberOfRow = groups.groupOfRow();
    int[] firstRows = groups.firstRows();
    long[] guessed = new long[firstRows.length];
    for (int row = 0; row < input.size(); row++) {
      guessed[numberOfRow[row]] |= Long.signum(input.multiplicities().sg(row));
    }
    long[] numbers = new long[firstRows.length];
    Arrays.setAll(numbers, number -> number);
    Column number = Column.certain(Coding.of(ValueType.BIGINT), numbers);
    return new Domain(
        input.withColumns(append(input.columns(), number.gather(numberOfRow))),
        new AuRelation(
            append(Gather.columns(seen, firstRows), number), Multiplicities.ones(numbers.length)),
        guessed);
  }

  /**
   * Runs a subquery on the values, and joins its rows to the outer rows by the number in their last
   * column. The result has the outer columns without their number, then all of the subquery's.
   *
   * @param lenient whether any column of the subquery may get wider bounds, to avoid an error that
   *     only outer rows outside the guess world raise
   */
  public AuRelation apply(
      UnaryOperator<AuRelation> subquery,
      boolean padsOuterRows,
      boolean lenient,
      Environment environment) {
    Expression number = (rows, unused) -> rows.column(rows.columns().size() - 1);
    JoinKey key =
        new JoinKey(number, Comparison.EQUAL, number, Nulls.MATCH_NOTHING, ValueType.BIGINT);
    JoinCondition sameNumber = new JoinCondition(List.of(List.of(key)), null);
    AuRelation joined =
        Join.of(
            outer,
            lenient ? runLeniently(subquery) : subquery.apply(values),
            sameNumber,
            padsOuterRows,
            false,
            environment);
    List<Column> columns = new ArrayList<>(joined.columns());
    columns.remove(outer.columns().size() - 1);
    return joined.withColumns(columns);
  }

  /**
   * Certain values give the tightest bounds, but they also raise errors for values that the guess
   * world never asks about. After an error, those values are tried again as merely possible.
   */
  private AuRelation runLeniently(UnaryOperator<AuRelation> subquery) {
    try {
      return subquery.apply(values);
    } catch (AuException e) {
      if (!GUESS_WORLD_ERRORS.contains(e.category()) || !Longs.contains(guessed, 0)) {
        throw e;
      }
      long[] ones = values.multiplicities().arrays().get(0);
      return subquery.apply(
          new AuRelation(values.columns(), Multiplicities.of(guessed, guessed, ones)));
    }
  }

  private static List<Column> append(List<Column> columns, Column last) {
    List<Column> all = new ArrayList<>(columns);
    all.add(last);
    return all;
  }
}
