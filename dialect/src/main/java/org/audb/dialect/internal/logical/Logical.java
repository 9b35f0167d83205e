package org.audb.dialect.internal.logical;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.jspecify.annotations.Nullable;

/** Builds logical operators exactly as asked. Calcite's builder would simplify and merge them. */
public final class Logical {
  private Logical() {}

  public static int width(RelNode rel) {
    return rel.getRowType().getFieldCount();
  }

  public static RexNode column(RelNode rel, int index) {
    return RexInputRef.of(index, rel.getRowType());
  }

  /** A column of a join's right input, as the join's condition sees it. */
  public static RexNode rightColumn(RelNode left, RelNode right, int index) {
    return new RexInputRef(width(left) + index, column(right, index).getType());
  }

  /** The given columns, in a list that may be added to. */
  public static List<RexNode> columns(RelNode rel, List<Integer> indexes) {
    return new ArrayList<>(indexes.stream().map(index -> column(rel, index)).toList());
  }

  /** The first columns, in a list that may be added to. */
  public static List<RexNode> firstColumns(RelNode rel, int count) {
    return columns(rel, Util.range(count));
  }

  public static RelNode pick(RelNode input, List<Integer> indexes) {
    return project(input, columns(input, indexes));
  }

  public static RelNode project(RelNode input, List<RexNode> expressions) {
    return LogicalProject.create(
        input, List.of(), expressions, (List<@Nullable String>) null, Set.of());
  }

  /** A projection with just this row type. Only the nullability of an expression may differ. */
  public static RelNode project(RelNode input, List<RexNode> expressions, RelDataType rowType) {
    List<RexNode> typed = new ArrayList<>();
    for (RexNode expression : expressions) {
      typed.add(typed(input, expression, rowType.getFieldList().get(typed.size()).getType()));
    }
    return LogicalProject.create(input, List.of(), typed, rowType, Set.of());
  }

  /** The expression, cast if it has another type. */
  public static RexNode typed(RelNode context, RexNode expression, RelDataType type) {
    return expression.getType().equals(type)
        ? expression
        : rex(context).makeAbstractCast(type, expression, false);
  }

  /** The input itself if there is no condition. */
  public static RelNode filter(RelNode input, List<RexNode> conditions) {
    RexNode condition = RexUtil.composeConjunction(rex(input), conditions);
    return condition.isAlwaysTrue() ? input : LogicalFilter.create(input, condition);
  }

  public static RelNode join(
      RelNode left, RelNode right, List<RexNode> conditions, JoinRelType type) {
    RexNode condition = RexUtil.composeConjunction(rex(left), conditions);
    return LogicalJoin.create(left, right, List.of(), condition, Set.of(), type);
  }

  /** An aggregate call, typed for an aggregate without keys. The filter is a column, or -1. */
  public static AggregateCall call(
      SqlAggFunction function, List<Integer> arguments, int filter, RelNode input) {
    return AggregateCall.create(
        SqlParserPos.ZERO,
        function,
        false,
        false,
        false,
        List.of(),
        arguments,
        filter,
        null,
        RelCollations.EMPTY,
        true,
        input,
        null,
        null);
  }

  /** Whether an expression gives the same value however often it is evaluated, unlike RAND. */
  public static boolean isRepeatable(RexNode expression) {
    return !ScalarFunctions.calls(expression, ScalarFunctions::draws);
  }

  public static RexBuilder rex(RelNode rel) {
    return rel.getCluster().getRexBuilder();
  }

  /** ROW_NUMBER or RANK of each row. */
  public static RexNode rank(
      SqlAggFunction function,
      RelNode rows,
      List<Integer> partition,
      List<RelFieldCollation> order) {
    ImmutableList.Builder<RexFieldCollation> keys = ImmutableList.builder();
    for (RelFieldCollation key : order) {
      boolean nullsFirst = key.nullDirection == RelFieldCollation.NullDirection.FIRST;
      Set<SqlKind> flags = EnumSet.of(nullsFirst ? SqlKind.NULLS_FIRST : SqlKind.NULLS_LAST);
      if (key.getDirection().isDescending()) {
        flags.add(SqlKind.DESCENDING);
      }
      keys.add(new RexFieldCollation(column(rows, key.getFieldIndex()), flags));
    }

    return rex(rows)
        .makeOver(
            rex(rows).getTypeFactory().createSqlType(SqlTypeName.BIGINT),
            function,
            List.of(),
            columns(rows, partition),
            keys.build(),
            RexWindowBounds.UNBOUNDED_PRECEDING,
            RexWindowBounds.CURRENT_ROW,
            RexWindowExclusion.EXCLUDE_NO_OTHER,
            true,
            true,
            false,
            false,
            false);
  }
}
