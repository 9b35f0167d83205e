package org.audb.database.internal.rewrite.value;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites scalar expressions over the columns of some rows. The guess is one ordinary expression,
 * which fails just where the ordinary query would. The range is built up column by column.
 */
public final class ExpressionRewrite {
  private final StepRows rows;
  private final List<SqlValue> columns;
  private final Expr inGuessWorld;
  private final ConstantEvaluator constants;
  private final PortableOperators scalars;
  private final RangeRewrite ranges;
  private final IdentityHashMap<RexNode, SqlValue> acrossWorlds = new IdentityHashMap<>();

  /** {@code inGuessWorld} says whether the guess world has the row. */
  public ExpressionRewrite(
      StepRows rows, List<SqlValue> columns, Expr inGuessWorld, ConstantEvaluator constants) {
    this.rows = rows;
    this.columns = columns;
    this.inGuessWorld = inGuessWorld;
    this.constants = constants;
    this.scalars = new PortableOperators(rows.target(), constants);
    this.ranges = new RangeRewrite(this, rows, scalars);
  }

  /** The value of an expression, with its parts in columns named after the stem. */
  public SqlValue value(RexNode written, String stem) {
    RexNode node = ComparedTexts.cast(written);
    if (node instanceof RexInputRef column) {
      return columns.get(column.getIndex());
    }
    Expr guess = guess(node, inGuessWorld);
    if (isPoint(node)) {
      return SqlValue.point(typeOf(node), rows.define(stem, guess), canBeNull(node));
    }
    SqlValue value =
        new SqlValue(rows.define(stem, guess), ranges.of(node, Sql.TRUE).definedIn(rows, stem));
    return isPartial(node) ? value.withGuessInBounds(rows, inGuessWorld) : value;
  }

  /** Whether all conditions hold in the guess world, written in place. */
  public Expr allGuessed(List<RexNode> conditions) {
    return connect(conditions.stream().map(ComparedTexts::cast).toList(), true, inGuessWorld);
  }

  /** The range of an expression, with its parts in columns. */
  public SqlRange range(RexNode node) {
    return ranges.of(ComparedTexts.cast(node), Sql.TRUE).definedIn(rows, "condition");
  }

  /** Whether the expression is known to be the same in every world. */
  public boolean isPoint(RexNode node) {
    if (node instanceof RexInputRef column) {
      return columns.get(column.getIndex()).isPoint();
    }
    return !(node instanceof RexCall call)
        || DialectOperators.looksAcrossWorlds(call.getOperator())
        || (!DialectOperators.makesUncertainty(call.getOperator())
            && call.getOperands().stream().allMatch(this::isPoint));
  }

  /** The range of a column, of a point or of a call that sees all worlds; else null. */
  @Nullable SqlRange leaf(RexNode node, Expr reachable) {
    if (node instanceof RexInputRef column) {
      return columns.get(column.getIndex()).range();
    }
    if (isPoint(node)) {
      Expr value = guess(node, Sql.FALSE);
      if (!constants.isConstant(node)) {
        value = rows.define("point", Sql.when(reachable, value));
      }
      return SqlRange.point(typeOf(node), value, canBeNull(node));
    }
    return seesAllWorlds((RexCall) node) ? acrossWorlds((RexCall) node).range() : null;
  }

  /** Where {@code strict} does not hold, an undefined result is NULL and not an error. */
  private Expr guess(RexNode node, Expr strict) {
    if (node instanceof RexInputRef column) {
      return columns.get(column.getIndex()).guess();
    }
    if (constants.isConstant(node)) {
      try {
        return rows.target().literal(typeOf(node), constants.evaluate(node));
      } catch (AuException e) {
        // It is an error only if a row gets here, which the database will see.
        if (!(node instanceof RexCall) || e.category() == AuException.Category.INVALID_QUERY) {
          throw e;
        }
        if (!rows.target().isDialect()) {
          Expr error =
              rows.target()
                  .fail(e.category(), String.valueOf(e.getMessage()), Sql.text(""), typeOf(node));
          return isPartial(node)
              ? Sql.when(strict, error, rows.target().literal(typeOf(node), null))
              : error;
        }
      }
    }
    if (!(node instanceof RexCall call) || node instanceof RexSubQuery || node instanceof RexOver) {
      throw Target.refuse(node instanceof RexSubQuery ? "A subquery in an expression" : "" + node);
    }
    if (seesAllWorlds(call)) {
      return acrossWorlds(call).guess();
    }
    if (call.getOperator().equals(ChanceForms.CHECKED)) {
      Expr value = rows.column("checked", guess(call.operands.get(0), strict));
      String demand = String.valueOf(constants.evaluate(call.operands.get(2)));
      Expr fault = guess(call.operands.get(1), strict);
      return Sql.when(
          fault,
          rows.target().fail(AuException.Category.BAD_DATA, demand, value, typeOf(call)),
          value);
    }
    if (call.isA(SqlKind.AND) || call.isA(SqlKind.OR)) {
      return connect(call.getOperands(), call.isA(SqlKind.AND), strict);
    }
    List<Expr> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      operands.add(PortableFunctions.isWord(operand) ? Sql.NULL : guess(operand, strict));
    }
    return scalars.apply(call, operands, strict);
  }

  /** A database may take the operands in any order, but an earlier one must guard a division. */
  private Expr connect(List<RexNode> operands, boolean all, Expr strict) {
    List<Expr> parts = new ArrayList<>();
    for (RexNode operand : operands) {
      Expr reached = strict;
      if (isPartial(operand) && !parts.isEmpty() && !strict.equals(Sql.FALSE)) {
        Expr before = connect(operands.subList(0, parts.size()), all, Sql.FALSE);
        reached = Sql.and(strict, Sql.coalesce(all ? before : Sql.not(before), Sql.TRUE));
      }
      parts.add(guess(operand, reached));
    }
    return all ? Sql.and(parts) : Sql.or(parts);
  }

  private SqlValue acrossWorlds(RexCall call) {
    SqlValue known = acrossWorlds.get(call);
    if (known == null) {
      known = lookAcrossWorlds(call);
      acrossWorlds.put(call, known);
    }
    return known;
  }

  private SqlValue lookAcrossWorlds(RexCall call) {
    String name = call.getOperator().getName();
    if (name.equals("UNCERTAIN")) {
      return uncertain(call);
    }
    if (ChanceForms.isShorthand(call)) {
      return value(ChanceForms.expand(call, this::isPoint), "uncertain");
    }
    if (!DialectOperators.looksAcrossWorlds(call.getOperator())) {
      throw Target.refuse(name);
    }
    SqlValue value = value(call.getOperands().get(0), "operand");
    SqlRange range = value.range();
    Expr result =
        switch (name) {
          case "LOWER_BOUND" -> range.shownBound(rows.target(), true);
          case "UPPER_BOUND" -> range.shownBound(rows.target(), false);
          case "BEST_GUESS" -> value.guess();
          case "CERTAINLY" -> range.mustTrue();
          case "POSSIBLY" -> range.canTrue();
          default -> throw Target.refuse(name);
        };
    return SqlValue.point(typeOf(call), result, call.getType().isNullable());
  }

  private SqlValue uncertain(RexCall call) {
    ValueType type = typeOf(call);
    List<SqlRange> cells = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      if (!isPoint(operand)) {
        throw Target.refuse("UNCERTAIN of a value that has bounds");
      }
      Expr cell = rows.column("cell", Sql.cast(guess(operand, inGuessWorld), type));
      cells.add(SqlRange.point(type, cell, canBeNull(operand)));
    }
    return new ThreeCells(cells.get(0), cells.get(1), cells.get(2), Sql.FALSE)
        .fold(rows, "uncertain", "UNCERTAIN");
  }

  boolean canBeNull(RexNode node) {
    if (node instanceof RexLiteral || node instanceof RexDynamicParam) {
      return Objects.isNull(constants.evaluate(node));
    }
    return node.getType().isNullable() || isPartial(node);
  }

  /** Whether some operands have no result, which is no error outside the guess world. */
  private static boolean isPartial(RexNode node) {
    return node instanceof RexCall call
        && (PortableOperators.isPartial(call)
            || call.getOperands().stream().anyMatch(ExpressionRewrite::isPartial));
  }

  static boolean seesAllWorlds(RexCall call) {
    return DialectOperators.looksAcrossWorlds(call.getOperator())
        || DialectOperators.makesUncertainty(call.getOperator());
  }

  public static ValueType typeOf(RexNode node) {
    return SqlTypes.toValueType(node.getType());
  }
}
