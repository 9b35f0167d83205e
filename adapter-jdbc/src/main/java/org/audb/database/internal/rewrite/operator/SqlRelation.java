package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.RunningFolds;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.ExpressionRewrite;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.jspecify.annotations.Nullable;

/**
 * An AU relation as ordinary rows.
 *
 * @param order breaks ties, alike in every world; only equal rows tie in it
 * @param numbered whether the order is one column of distinct positive or zero integers
 * @param position each row's place in the last sort, if the rows are still in that order
 */
public record SqlRelation(
    StepRows rows,
    List<SqlValue> columns,
    SqlCounts counts,
    List<OrderItem> order,
    boolean numbered,
    @Nullable SqlValue position) {

  public static SqlRelation ordered(
      StepRows rows, List<SqlValue> columns, SqlCounts counts, List<OrderItem> order) {
    return new SqlRelation(rows, columns, counts, order, false, null);
  }

  public static SqlRelation numbered(
      StepRows rows, List<SqlValue> columns, SqlCounts counts, Expr id) {
    return new SqlRelation(rows, columns, counts, List.of(OrderItem.ascending(id)), true, null);
  }

  public SqlRelation with(StepRows otherRows, List<SqlValue> otherColumns) {
    return new SqlRelation(otherRows, otherColumns, counts, order, numbered, position);
  }

  public SqlRelation with(StepRows otherRows, SqlCounts otherCounts) {
    return new SqlRelation(
        otherRows, columns, otherCounts.definedIn(otherRows), order, numbered, position);
  }

  /** The same relation, with an {@link #id}. It costs a sort, if anything uses it. */
  public SqlRelation identified() {
    if (numbered) {
      return this;
    }
    RunningFolds running = new RunningFolds(rows, List.of(), order);
    List<OrderItem> byId = List.of(OrderItem.ascending(running.rowNumber()));
    return new SqlRelation(running.output(), columns, counts, byId, true, position);
  }

  /** The keys of the order in which the rows arrive; none if it is the same in every world. */
  public List<BoundedKey> arrival() {
    return position == null || position.isPoint()
        ? List.of()
        : List.of(BoundedKey.ascending(position));
  }

  public Expr id() {
    if (!numbered) {
      throw new IllegalStateException("The rows have no numbers yet");
    }
    return order.get(0).column();
  }

  /** A row for each copy. */
  public SqlRelation split() {
    if (counts.isSingle()) {
      return this;
    }
    StepRows.Series copies = rows.series("copy", Sql.ZERO, Sql.plus(counts.ub(), -1));
    List<OrderItem> byCopy = new ArrayList<>(order);
    byCopy.add(OrderItem.ascending(copies.number()));
    SqlCounts each = counts.ofCopy(copies.number()).definedIn(copies.rows());
    return new SqlRelation(copies.rows(), columns, each, byCopy, false, position);
  }

  /** Each row as often as a count says, in every world. */
  public SqlRelation repeated(Expr count) {
    StepRows some = rows.filter("present", Sql.isPositive(count));
    return with(some, new SqlCounts(count, count, count)).split();
  }

  public ExpressionRewrite expressions(ConstantEvaluator constants) {
    return new ExpressionRewrite(rows, columns, counts.isGuessed(), constants);
  }

  /** The rows that can meet all conditions. */
  public SqlRelation filter(List<RexNode> conditions, ConstantEvaluator constants) {
    // What is certain comes first: it is cheap, and can use an index.
    ExpressionRewrite before = expressions(constants);
    List<RexNode> plain = conditions.stream().filter(before::isPoint).toList();
    SqlRelation kept = with(rows.filter("where", before.allGuessed(plain)), columns);
    ExpressionRewrite after = kept.expressions(constants);
    List<RexNode> others = conditions.stream().filter(test -> !before.isPoint(test)).toList();
    List<SqlRange> tests = others.stream().map(after::range).toList();
    return kept.filter(
        Sql.and(tests.stream().map(SqlRange::mustTrue).toList()),
        after.allGuessed(others),
        Sql.and(tests.stream().map(SqlRange::canTrue).toList()));
  }

  /** The rows that pass a test certainly, in the guess world, and possibly. */
  SqlRelation filter(Expr certainly, Expr guessed, Expr possibly) {
    StepRows kept = rows.filter("possible", possibly);
    return with(kept, certainly.equals(possibly) ? counts : counts.passing(certainly, guessed));
  }
}
