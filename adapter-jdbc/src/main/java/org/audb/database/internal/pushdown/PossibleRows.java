package org.audb.database.internal.pushdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StatementBuilder;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.ExpressionRewrite;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.TableShape;
import org.audb.dialect.internal.logical.Conditions;
import org.jspecify.annotations.Nullable;

/**
 * Turns conditions into a test of stored cells that every row passes which can meet them in some
 * world. Comparisons with constants test the bare cells, so that an index helps. What a database
 * might judge otherwise than the dialect is left out, which only lets more rows pass.
 */
public final class PossibleRows {
  /**
   * Functions of certain columns that give the same in each engine, beyond logic and comparison.
   */
  private static final Set<String> EXACT_FUNCTIONS =
      Set.of("+", "-", "*", "/", "MOD", "%", "ABS", "LIKE", "||", "CHAR_LENGTH", "EXTRACT", "CAST");

  private static final Set<SqlKind> LOGIC =
      Set.of(
          SqlKind.AND, SqlKind.OR, SqlKind.NOT, SqlKind.CASE, SqlKind.IS_NULL, SqlKind.IS_NOT_NULL);

  private static final Set<String> WITHIN_BOUNDS =
      Set.of("BEST_GUESS", "LOWER_BOUND", "UPPER_BOUND");

  /** Engines limit the size of a statement, and the number of its parameters. */
  private static final int MAX_COMPARISONS = 500;

  private final StoredCells cells;
  private final TableShape table;
  private final ConstantEvaluator constants;
  private int comparisons;

  private PossibleRows(StoredCells cells, ConstantEvaluator constants) {
    this.cells = cells;
    this.table = cells.table();
    this.constants = constants;
  }

  /** The test for all of some conditions on the table's logical columns. */
  public static Expr test(
      StoredCells cells, List<RexNode> conditions, ConstantEvaluator constants) {
    PossibleRows rows = new PossibleRows(cells, constants);
    return Sql.and(conditions.stream().map(condition -> rows.canBe(condition, true)).toList());
  }

  /** Whether a condition can be true, or can be false. */
  private Expr canBe(RexNode condition, boolean truth) {
    if (!(condition instanceof RexCall call) || condition instanceof RexSubQuery) {
      return onPoints(condition, truth);
    }
    List<RexNode> operands = call.getOperands();
    String name = call.getOperator().getName();
    if (name.equals("POSSIBLY") || name.equals("CERTAINLY")) {
      return truth ? canBe(operands.get(0), true) : Sql.TRUE;
    }
    if (call.isA(SqlKind.AND) || call.isA(SqlKind.OR)) {
      List<Expr> parts = operands.stream().map(operand -> canBe(operand, truth)).toList();
      return call.isA(SqlKind.AND) == truth ? Sql.and(parts) : Sql.or(parts);
    }
    if (call.isA(SqlKind.NOT)) {
      return canBe(operands.get(0), !truth);
    }
    if (++comparisons > MAX_COMPARISONS) {
      return Sql.TRUE;
    }
    Expr test = onColumn(call, truth);
    return test.equals(Sql.TRUE) ? onPoints(call, truth) : test;
  }

  private Expr onColumn(RexCall call, boolean truth) {
    List<RexNode> operands = call.getOperands();
    switch (call.getKind()) {
      case IS_NULL, IS_NOT_NULL -> {
        if (!(operands.get(0) instanceof RexInputRef column)
            || call.isA(SqlKind.IS_NULL) != truth) {
          return Sql.TRUE;
        }
        Layout.Group group = table.layout().groups().get(column.getIndex());
        return isTestable(group) ? cells.canBeNull(group) : Sql.TRUE;
      }
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL -> {
        SqlKind kind = truth ? call.getKind() : call.getKind().negateNullSafe();
        return constants.isConstant(operands.get(0))
            ? compare(operands.get(1), kind.reverse(), operands.get(0))
            : compare(operands.get(0), kind, operands.get(1));
      }
      default -> {
        return Sql.TRUE;
      }
    }
  }

  /** The guess is tested too, since a row without bounds has no others. */
  private Expr compare(RexNode operand, SqlKind kind, RexNode constant) {
    Layout.Group group = groupOf(operand);
    if (group == null || kind == SqlKind.NOT_EQUALS || !isTestable(group)) {
      return Sql.TRUE;
    }
    Object value = valueOf(constant);
    if (value == null) {
      return Sql.TRUE;
    }
    CellComparison cell = new CellComparison(cells, ExpressionRewrite.typeOf(constant), value);
    if (!group.isFolded()) {
      return cell.test(group.guess(), kind);
    }
    if (kind != SqlKind.EQUALS) {
      return reaches(group, cell, kind);
    }
    return Sql.and(
        reaches(group, cell, SqlKind.LESS_THAN_OR_EQUAL),
        reaches(group, cell, SqlKind.GREATER_THAN_OR_EQUAL));
  }

  private Expr reaches(Layout.Group group, CellComparison cell, SqlKind kind) {
    boolean lower = kind == SqlKind.LESS_THAN || kind == SqlKind.LESS_THAN_OR_EQUAL;
    return Sql.or(
        cell.test(lower ? group.lb() : group.ub(), kind),
        cell.test(group.guess(), kind),
        cells.lacksBound(group, lower));
  }

  /** The column that an operand lies within, if it is one but for a cast that changes no value. */
  private Layout.@Nullable Group groupOf(RexNode operand) {
    if (operand instanceof RexInputRef column) {
      return table.layout().groups().get(column.getIndex());
    }
    boolean within =
        operand instanceof RexCall call
            && (WITHIN_BOUNDS.contains(call.getOperator().getName()) || isLossless(call));
    return within ? groupOf(((RexCall) operand).getOperands().get(0)) : null;
  }

  private static boolean isLossless(RexCall call) {
    if (!call.isA(SqlKind.CAST)) {
      return false;
    }
    RexNode operand = call.getOperands().get(0);
    ValueType from = ExpressionRewrite.typeOf(operand);
    ValueType to = ExpressionRewrite.typeOf(call);
    if (from.isExactNumber() && to.isExactNumber()) {
      return from.scale() <= to.scale();
    }
    return SqlTypeUtil.equalSansNullability(operand.getType(), call.getType());
  }

  /** A constant that fails is an error only if a row gets to it. */
  private @Nullable Object valueOf(RexNode constant) {
    try {
      return constants.isConstant(constant) ? constants.evaluate(constant) : null;
    } catch (AuException e) {
      return null;
    }
  }

  /** Another engine's cell may be read as NULL without being it. */
  private boolean isTestable(Layout.Group group) {
    return cells.target().rewrites()
        || group.valueColumns().stream()
            .allMatch(index -> table.columns().get(index).holding() != Holding.CONVERTED);
  }

  /** A condition on certain columns, as it is. */
  private Expr onPoints(RexNode condition, boolean truth) {
    if (!cells.target().rewrites() || !Conditions.canMoveDown(condition) || !isExact(condition)) {
      return Sql.TRUE;
    }
    List<SqlValue> columns = new ArrayList<>();
    for (Layout.Group group : table.layout().groups()) {
      StoredColumn column = table.columns().get(group.valueColumns().get(0));
      columns.add(SqlValue.point(column.type(), cells.unchecked(column), true));
    }
    StepRows rows = new StatementBuilder(cells.target()).table(table.path());
    try {
      Expr test =
          new ExpressionRewrite(rows, columns, Sql.TRUE, constants).allGuessed(List.of(condition));
      return truth ? test : Sql.not(test);
    } catch (AuException noRewrite) {
      return Sql.TRUE;
    }
  }

  private boolean isExact(RexNode node) {
    if (node instanceof RexInputRef column) {
      Layout.Group group = table.layout().groups().get(column.getIndex());
      // A value that has outgrown its type would be tested as it is rounded, and never be noticed.
      Holding holding = table.columns().get(group.valueColumns().get(0)).holding();
      return !group.isFolded() && holding != Holding.UNSIZED && holding != Holding.MONEY;
    }
    if (!(node instanceof RexCall call)) {
      return true;
    }
    boolean exact =
        call.isA(LOGIC)
            || call.isA(SqlKind.BINARY_COMPARISON)
            || EXACT_FUNCTIONS.contains(call.getOperator().getName());
    return exact && call.getOperands().stream().allMatch(this::isExact);
  }
}
