package org.audb.database.internal.rewrite.sql;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A scalar expression of plain SQL, as an immutable tree. {@link Sql} and {@link Target} build it,
 * and only {@link ExprPrinter} turns it into text. Names and strings are leaves of their own, so
 * none can reach a statement without its quotes.
 */
public sealed interface Expr {
  /** The expressions directly below this one. */
  default List<Expr> operands() {
    return List.of();
  }

  /** The columns of its own rows that it reads, from left to right. */
  default List<StepColumn> columns() {
    return find(StepColumn.class);
  }

  /** The nodes of one kind, from left to right. */
  default <T extends Expr> List<T> find(Class<T> kind) {
    List<T> found = new ArrayList<>();
    collect(this, kind, found);
    return found;
  }

  private static <T extends Expr> void collect(Expr node, Class<T> kind, List<T> found) {
    if (kind.isInstance(node)) {
      found.add(kind.cast(node));
    }
    node.operands().forEach(operand -> collect(operand, kind, found));
  }

  /** A node with one operand. */
  sealed interface Unary extends Expr {
    Expr operand();

    @Override
    default List<Expr> operands() {
      return List.of(operand());
    }
  }

  /** A column that a step computes. Its name is the statement's own, and needs no quotes. */
  record StepColumn(String name) implements Expr {}

  /** A column of the table that a step reads. */
  record TableColumn(String name) implements Expr {}

  /** A column of other rows, of which there is just one. It can stand only in a condition. */
  record ScalarLookup(StepRows row, StepColumn column) implements Expr {}

  /** A value that is bound when the statement is run. */
  record Parameter(Object value) implements Expr {}

  /** The words that can stand for an operand. */
  enum Keyword implements Expr {
    TRUE,
    FALSE,
    NULL,
    DAY,
    CURRENT_TIMESTAMP
  }

  /** An exact number, written out. */
  record Numeral(BigDecimal value) implements Expr {}

  /** A string. */
  record Quoted(String text) implements Expr {}

  /** A date, time or timestamp, in the units of its type. */
  record TemporalLiteral(ValueType type, long value) implements Expr {}

  /** So many months, days or seconds. */
  record IntervalLiteral(long amount, TimeUnit unit) implements Expr {}

  /** Two operands with an operator between them. */
  record Infix(Expr left, InfixOperator operator, Expr right) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }
  }

  /** AND if {@code all} is set, and else OR. */
  record Junction(boolean all, List<Expr> operands) implements Expr {}

  /** Logical negation. */
  record Not(Expr operand) implements Unary {}

  /** Arithmetic negation. */
  record Negative(Expr operand) implements Unary {}

  /** The test for NULL. */
  record IsNull(Expr operand) implements Unary {}

  /** The argument of an aggregate that takes each value once. */
  record DistinctArgument(Expr operand) implements Unary {}

  /** One branch of a CASE. {@code otherwise} holds the later ones, or else the result is NULL. */
  record When(Expr condition, Expr value, @Nullable Expr otherwise) implements Expr {
    @Override
    public List<Expr> operands() {
      return otherwise == null ? List.of(condition, value) : List.of(condition, value, otherwise);
    }
  }

  /** A cast to a type of the dialect. */
  record Cast(Expr operand, ValueType type) implements Unary {}

  /** A cast to a type of one engine, with any precision and scale. */
  record EngineCast(Expr operand, String typeName, List<Integer> sizes) implements Unary {}

  /** Text under a named collation. */
  record Collate(Expr operand, String collation) implements Unary {}

  /** A field of a date or time. */
  record Extract(TimeUnit field, Expr operand) implements Unary {}

  /** Text without some characters at its ends. */
  record Trim(SqlTrimFunction.Flag ends, Expr characters, Expr text) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(characters, text);
    }
  }

  /** A match with a pattern. */
  record LikeMatch(Expr text, Expr pattern, String escape) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(text, pattern);
    }
  }

  /** A call of a function by the name that the engine has for it. */
  record FunctionCall(String function, List<Expr> operands) implements Expr {}

  /** A call of a standard function, which Calcite's dialect for the engine spells. */
  record StandardCall(SqlOperator function, List<Expr> operands) implements Expr {}

  /** A function over a window. */
  record WindowedCall(Expr call, WindowClause window) implements Expr {
    @Override
    public List<Expr> operands() {
      List<Expr> all = new ArrayList<>(List.of(call));
      all.addAll(window.partition());
      window.order().forEach(key -> all.add(key.column()));
      return all;
    }
  }
}
