package org.audb.core.internal.expression;

import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.ScaledArithmetic.Operation;

/** Runs arithmetic on decimals too long for direct codes. A {@link BoxedCall} takes hard rows. */
final class WideCall {
  private final Rule rule;
  private final Operation operation;
  private final Rule.CornerTest corners;
  private final List<Column> arguments;
  private final Column left;
  private final Column right;
  private final Rows rows;
  private final Encoder encoder;
  private final Int128 result = new Int128();
  private final Int128 operand = new Int128();
  private final Int128 least = new Int128();
  private final Int128 greatest = new Int128();

  /** The test of the corners is shown only the signs of the bounds. */
  WideCall(
      Rule rule, Operation operation, Rule.CornerTest corners, List<Column> arguments, Rows rows) {
    this.rule = rule;
    this.operation = operation;
    this.corners = corners;
    this.arguments = arguments;
    this.left = arguments.get(0);
    this.right = arguments.get(arguments.size() - 1);
    this.rows = rows;
    this.encoder = new Encoder(rule.type);
  }

  Column run() {
    int size = rows.size();
    boolean certain = left.isCertain() && right.isCertain();
    long[] guess = new long[size];
    long[] lb = certain ? guess : new long[size];
    long[] ub = certain ? guess : new long[size];
    boolean[] maybeNull = new boolean[size];
    IntList hard = new IntList();
    for (int row = 0; row < size; row++) {
      rows.budget().poll(row);
      boolean isNull = left.guess()[row] == Codes.NULL || right.guess()[row] == Codes.NULL;
      boolean done = isNull || apply(left.guess()[row], right.guess()[row]);
      guess[row] = isNull || !done ? Codes.NULL : encoder.encodeUnscaled(result);
      lb[row] = guess[row];
      ub[row] = guess[row];
      if (done && varies(row)) {
        done = bound(row, lb, ub);
        maybeNull[row] = left.isMaybeNull(row) || right.isMaybeNull(row);
      }
      if (!done) {
        hard.add(row);
      }
    }
    if (hard.size() > 0) {
      finishHardRows(hard.toArray(), new long[][] {lb, guess, ub}, maybeNull);
    }
    Coding coding = certain ? encoder.finish(guess) : encoder.finish(guess, lb, ub);
    return Column.of(coding, lb, guess, ub, maybeNull);
  }

  private boolean varies(int row) {
    return !(left.isPoint(row) && right.isPoint(row))
        && !left.isAlwaysNull(row)
        && !right.isAlwaysNull(row);
  }

  /** Returns false for a hard row. */
  private boolean bound(int row, long[] lb, long[] ub) {
    long[] lefts = {left.lb()[row], left.ub()[row]};
    long[] rights = {right.lb()[row], right.ub()[row]};
    if (!corners.holds(
        sign(left, lefts[0]),
        sign(left, lefts[1]),
        sign(right, rights[0]),
        sign(right, rights[1]))) {
      return false;
    }
    for (int corner = 0; corner < 2 * arguments.size(); corner++) {
      if (!apply(lefts[corner % 2], rights[(corner + corner / 2) % 2])) {
        return false;
      }
      least.set(corner == 0 || result.isBelow(least) ? result : least);
      greatest.set(corner == 0 || greatest.isBelow(result) ? result : greatest);
    }
    lb[row] = encoder.encodeUnscaled(least);
    ub[row] = encoder.encodeUnscaled(greatest);
    return true;
  }

  private long sign(Column column, long code) {
    return Codes.isValue(code) ? column.coding().unscaled(code, operand).signum() : code;
  }

  private boolean apply(long first, long second) {
    return Codes.isValue(first)
        && Codes.isValue(second)
        && operation.apply(
            left.coding().unscaled(first, result), right.coding().unscaled(second, operand));
  }

  private void finishHardRows(int[] places, long[][] codes, boolean[] maybeNull) {
    List<Column> picked = arguments.stream().map(column -> column.gather(places)).toList();
    Column boxed = new BoxedCall(rule, picked, rows.subset(places, row -> true, row -> true)).run();
    long[][] found = {boxed.lb(), boxed.guess(), boxed.ub()};
    for (int row = 0; row < places.length; row++) {
      for (int part = 0; part < codes.length; part++) {
        long code = found[part][row];
        codes[part][places[row]] =
            Codes.isValue(code)
                ? encoder.encodeUnscaled(boxed.coding().unscaled(code, result))
                : code;
      }
      maybeNull[places[row]] = boxed.isMaybeNull(row);
    }
  }
}
