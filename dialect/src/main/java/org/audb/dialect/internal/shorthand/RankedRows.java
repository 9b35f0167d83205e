package org.audb.dialect.internal.shorthand;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.parse.Form;
import org.audb.dialect.internal.parse.Refusal;
import org.jspecify.annotations.Nullable;

/** DISTINCT ON and WITH TIES. Each keeps the rows of a low rank, and so has a rank's bounds. */
public final class RankedRows {
  private RankedRows() {}

  /**
   * Moves the keys of a DISTINCT ON to the head of ORDER BY, where names mean what they must. The
   * old lists stay whole, since Calcite's copies of a SELECT share them.
   */
  public static void moveKeys(SqlSelect select) {
    SqlNodeList items = select.getSelectList();
    if (!items.isEmpty() && Form.DISTINCT_ON.matches(Util.last(items))) {
      SqlNodeList order = SqlNodeList.of(Util.last(items));
      order.addAll(sortKeys(select));
      select.setOrderBy(order);
      select.setSelectList(new SqlNodeList(Util.skipLast(items), items.getParserPosition()));
    }
  }

  /** The keys of DISTINCT ON, once they are moved; none without it. */
  public static SqlNodeList distinctKeys(SqlSelect select) {
    SqlNodeList order = select.getOrderList();
    SqlCall keys = order == null || order.isEmpty() ? null : Form.DISTINCT_ON.match(order.get(0));
    return keys == null ? SqlNodeList.EMPTY : keys.operand(0);
  }

  /** The keys that the query itself has in ORDER BY. */
  public static SqlNodeList sortKeys(SqlSelect select) {
    SqlNodeList order = Objects.requireNonNullElse(select.getOrderList(), SqlNodeList.EMPTY);
    return distinctKeys(select).isEmpty()
        ? order
        : new SqlNodeList(Util.skip(order), order.getParserPosition());
  }

  /** Whether a validated query ends in ORDER BY. */
  public static boolean isOrdered(SqlNode query) {
    return query instanceof SqlWith with
        ? isOrdered(with.body)
        : query instanceof SqlSelect select && !sortKeys(select).isEmpty();
  }

  /** The count of a LIMIT or FETCH, with ties or without. */
  public static @Nullable SqlNode count(SqlSelect select) {
    SqlCall ties = Form.WITH_TIES.match(select.getFetch());
    return ties == null ? select.getFetch() : ties.operand(0);
  }

  /**
   * Has a step validate the keys of DISTINCT ON and of ORDER BY as one list, with ALL written out.
   */
  public static void validateKeys(SqlSelect select, int columns, Consumer<SqlSelect> step) {
    SqlNodeList distinct = distinctKeys(select);
    SqlNodeList keys = new SqlNodeList(distinct, distinct.getParserPosition());
    keys.addAll(AllColumns.order(sortKeys(select), columns));
    SqlCall ties = Form.WITH_TIES.match(select.getFetch());
    if (ties != null && keys.size() == distinct.size()) {
      throw new Refusal(Category.INVALID_QUERY, "WITH TIES needs an ORDER BY", ties);
    }
    if (ties != null && ties.operand(0) instanceof SqlNumericLiteral count && !count.isInteger()) {
      throw new Refusal(Category.INVALID_QUERY, "FETCH takes a whole number", count);
    }
    if (keys.isEmpty()) {
      return;
    }
    select.setOrderBy(keys);
    step.accept(select);
    if (!distinct.isEmpty()) {
      List<SqlNode> valid = Objects.requireNonNull(select.getOrderList());
      SqlParserPos place = distinct.getParserPosition();
      SqlNodeList order =
          SqlNodeList.of(
              Form.DISTINCT_ON.of(
                  place, List.of(new SqlNodeList(valid.subList(0, distinct.size()), place))));
      order.addAll(Util.skip(valid, distinct.size()));
      select.setOrderBy(order);
    }
  }

  /** The first row for each value of the keys. Without an order, that is the first of the input. */
  public static RelNode firstOfEach(RelNode rows, List<Integer> keys, RelCollation order) {
    List<RelFieldCollation> within =
        order.getFieldCollations().stream()
            .filter(key -> !keys.contains(key.getFieldIndex()))
            .toList();
    RelNode numbered = withRank(rows, SqlStdOperatorTable.ROW_NUMBER, keys, within);
    return keep(numbered, List.of(atMost(numbered, lastColumn(numbered), number(rows, 1))));
  }

  /** No two rows of a DISTINCT ON tie on its keys, so later keys would only blur the positions. */
  public static RelCollation decisive(RelCollation order, List<Integer> keys) {
    for (int count = 1; count < order.getKeys().size(); count++) {
      if (order.getKeys().subList(0, count).containsAll(keys)) {
        return RelCollations.of(order.getFieldCollations().subList(0, count));
      }
    }
    return order;
  }

  /**
   * Sorts, and keeps the first rows and their peers. The filter comes last: a row that it keeps has
   * the same position among all rows, and those bounds are the tightest.
   */
  public static RelNode withTies(
      RelNode rows, RelCollation order, @Nullable RexNode offset, RexNode count) {
    RelNode ranked =
        withRank(rows, SqlStdOperatorTable.RANK, List.of(), order.getFieldCollations());
    RelNode sorted = LogicalSort.create(ranked, order, offset, null);
    RexNode rank = lastColumn(sorted);
    if (offset == null) {
      return keep(sorted, List.of(atMost(rows, rank, count)));
    }
    RexNode shifted = Logical.rex(rows).makeCall(SqlStdOperatorTable.MINUS, rank, offset);
    return keep(
        sorted, List.of(atMost(rows, shifted, count), atMost(rows, number(rows, 1), count)));
  }

  private static RelNode withRank(
      RelNode rows, SqlAggFunction rank, List<Integer> partition, List<RelFieldCollation> order) {
    List<RexNode> columns = Logical.firstColumns(rows, Logical.width(rows));
    columns.add(Logical.rank(rank, rows, partition, order));
    return Logical.project(rows, columns);
  }

  private static RelNode keep(RelNode ranked, List<RexNode> conditions) {
    return Logical.pick(Logical.filter(ranked, conditions), Util.range(Logical.width(ranked) - 1));
  }

  private static RexNode lastColumn(RelNode rows) {
    return Logical.column(rows, Logical.width(rows) - 1);
  }

  private static RexNode number(RelNode context, int value) {
    return Logical.rex(context).makeBigintLiteral(BigDecimal.valueOf(value));
  }

  private static RexNode atMost(RelNode context, RexNode value, RexNode limit) {
    return Logical.rex(context).makeCall(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, value, limit);
  }
}
