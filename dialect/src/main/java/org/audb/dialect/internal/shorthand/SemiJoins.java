package org.audb.dialect.internal.shorthand;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Static;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.CommonColumns;
import org.audb.dialect.internal.compat.CorrectedValidator;
import org.audb.dialect.internal.compat.SameQuery;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Plans;
import org.audb.dialect.internal.parse.Form;
import org.audb.dialect.internal.parse.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code a SEMI JOIN b ON c} as {@code a JOIN unit ON EXISTS (SELECT FROM b WHERE c)}, where
 * the unit has one row and no column. So {@code b} is hidden from the rest of the query, and the
 * join can stand wherever any other can.
 */
public final class SemiJoins {
  private static final int JOIN_TYPE = 2;
  private static final String RIGHT = "$right";

  private SemiJoins() {}

  /** Changes a semi or anti join in place, and leaves any other node as it is. */
  public static void rewrite(@Nullable SqlNode node) {
    if (!(node instanceof SqlJoin join)
        || !Set.of(JoinType.LEFT_SEMI_JOIN, JoinType.LEFT_ANTI_JOIN).contains(join.getJoinType())) {
      return;
    }
    SqlParserPos place = join.getParserPosition();
    SqlNode condition = join.getCondition();
    if (join.isNatural() == (condition != null)) {
      throw new Refusal(
          Category.INVALID_QUERY, "A SEMI or ANTI JOIN needs one of ON, USING and NATURAL", join);
    }
    SqlNode right = join.getRight();
    if (join.getConditionType() != JoinConditionType.ON) {
      condition =
          Form.COMMON_COLUMNS.of(place, condition instanceof SqlNodeList names ? names : List.of());
      right =
          SqlValidatorUtil.addAlias(
              select(List.of(SqlIdentifier.star(place)), right, null, place), RIGHT);
    }
    SqlNode matches =
        select(List.of(SqlLiteral.createBoolean(true, place)), right, condition, place);
    SqlNode test = SqlStdOperatorTable.EXISTS.createCall(place, matches);
    CommonColumns.setCondition(
        join,
        SqlLiteral.createBoolean(false, place),
        JoinConditionType.ON.symbol(place),
        join.getJoinType() == JoinType.LEFT_SEMI_JOIN
            ? test
            : SqlStdOperatorTable.NOT.createCall(place, test));
    join.setOperand(JOIN_TYPE, JoinType.INNER.symbol(place));
    join.setRight(select(List.of(), null, null, place));
  }

  /**
   * Spells out the USING or NATURAL in such a subquery, once the columns of both sides are known.
   */
  public static void compareCommonColumns(
      SqlSelect subquery, SelectScope scope, CorrectedValidator validator) {
    SqlCall common = Form.COMMON_COLUMNS.match(subquery.getWhere());
    if (common == null) {
      return;
    }
    SqlParserPos place = common.getParserPosition();
    SqlJoin join = (SqlJoin) scope.getParent().getNode();
    SqlValidatorNamespace right = scope.getChildren().get(0);
    boolean natural = common.operandCount() == 0;
    List<String> names =
        natural
            ? right.getRowType().getFieldNames()
            : SqlIdentifier.simpleNames(Util.cast(common.getOperandList(), SqlIdentifier.class));
    SqlNode condition = SqlLiteral.createBoolean(true, place);
    for (String name : names) {
      List<SqlNode> left = CommonColumns.onLeft(join, new SqlIdentifier(name, place), validator);
      if (left.size() > 1) {
        throw validator.newValidationError(join, Static.RESOURCE.columnAmbiguous(name));
      }
      if (!left.isEmpty() && right.field(name) != null) {
        SqlNode equal =
            SqlStdOperatorTable.EQUALS.createCall(
                place, left.get(0), new SqlIdentifier(List.of(RIGHT, name), place));
        condition =
            condition instanceof SqlLiteral
                ? equal
                : SqlStdOperatorTable.AND.createCall(place, condition, equal);
      } else if (!natural) {
        throw new Refusal(
            Category.INVALID_QUERY,
            "Column '" + name + "' of USING is not on both sides of the join",
            join);
      }
    }
    subquery.setWhere(condition);
  }

  /** Once a SELECT is converted, its joins with the unit become filters. */
  public static RelNode dropUnits(RelNode original) {
    RelNode rel = Plans.withInputs(original, SemiJoins::dropUnits);
    return rel instanceof Join join && Logical.width(join.getRight()) == 0
        ? Logical.filter(join.getLeft(), List.of(join.getCondition()))
        : rel;
  }

  /** Whether a FROM clause has a join that was a semi or anti join. */
  public static boolean occurIn(@Nullable SqlNode from) {
    return SameQuery.has(
        from, item -> item instanceof SqlSelect unit && unit.getSelectList().isEmpty());
  }

  private static SqlSelect select(
      List<SqlNode> items, @Nullable SqlNode from, @Nullable SqlNode where, SqlParserPos place) {
    return new SqlSelect(
        place,
        null,
        new SqlNodeList(items, place),
        from,
        where,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }
}
