package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Running;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.value.Constants;
import org.audb.database.internal.rewrite.value.Expressions;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * An AU relation as ordinary rows.
 *
 * @param order breaks ties, alike in every world; only equal rows tie in it
 * @param numbered whether the order is one column of distinct positive or zero integers
 * @param position each row's place in the last sort, if the rows are still in that order
 */
public record Encoded(
    Rows rows,
    List<Value> columns,
    Counts counts,
    List<Order> order,
    boolean numbered,
    @Nullable Value position) {

  public static Encoded ordered(Rows rows, List<Value> columns, Counts counts, List<Order> order) {
    return new Encoded(rows, columns, counts, order, false, null);
  }

  public static Encoded numbered(Rows rows, List<Value> columns, Counts counts, String id) {
    return new Encoded(rows, columns, counts, List.of(Order.ascending(id)), true, null);
  }

  public Encoded with(Rows otherRows, List<Value> otherColumns) {
    return new Encoded(otherRows, otherColumns, counts, order, numbered, position);
  }

  public Encoded with(Rows otherRows, Counts otherCounts) {
    return new Encoded(
        otherRows, columns, otherCounts.definedIn(otherRows), order, numbered, position);
  }

  /** The same relation, with an {@link #id}. It costs a sort, if anything uses it. */
  public Encoded identified() {
    if (numbered) {
      return this;
    }
    Running running = new Running(rows, List.of(), order);
    List<Order> byId = List.of(Order.ascending(running.rowNumber()));
    return new Encoded(running.output(), columns, counts, byId, true, position);
  }

  /** The keys of the order in which the rows arrive; none if it is the same in every world. */
  public List<Key> arrival() {
    return position == null || position.isPoint() ? List.of() : List.of(Key.ascending(position));
  }

  public String id() {
    if (!numbered) {
      throw new IllegalStateException("The rows have no numbers yet");
    }
    return order.get(0).column();
  }

  /** A row for each copy. */
  public Encoded split() {
    if (counts.isSingle()) {
      return this;
    }
    Rows.Series copies = rows.series("copy", Sql.ZERO, Sql.plus(counts.ub(), -1));
    List<Order> byCopy = new ArrayList<>(order);
    byCopy.add(Order.ascending(copies.number()));
    Counts each = counts.ofCopy(copies.number()).definedIn(copies.rows());
    return new Encoded(copies.rows(), columns, each, byCopy, false, position);
  }

  /** Each row as often as a count says, in every world. */
  public Encoded repeated(String count) {
    Rows some = rows.filter("present", Sql.isPositive(count));
    return with(some, new Counts(count, count, count)).split();
  }

  public Expressions expressions(Constants constants) {
    return new Expressions(rows, columns, counts.isGuessed(), constants);
  }

  /** The rows that can meet all conditions. */
  public Encoded filter(List<RexNode> conditions, Constants constants) {
    // What is certain comes first: it is cheap, and can use an index.
    Expressions before = expressions(constants);
    List<RexNode> plain = conditions.stream().filter(before::isPoint).toList();
    Encoded kept = with(rows.filter("where", before.allGuessed(plain)), columns);
    Expressions after = kept.expressions(constants);
    List<RexNode> others = conditions.stream().filter(test -> !before.isPoint(test)).toList();
    List<Range> tests = others.stream().map(after::range).toList();
    return kept.filter(
        Sql.and(tests.stream().map(Range::mustTrue).toList()),
        after.allGuessed(others),
        Sql.and(tests.stream().map(Range::canTrue).toList()));
  }

  /** The rows that pass a test certainly, in the guess world, and possibly. */
  Encoded filter(String certainly, String guessed, String possibly) {
    Rows kept = rows.filter("possible", possibly);
    return with(kept, certainly.equals(possibly) ? counts : counts.passing(certainly, guessed));
  }
}
