package org.audb.core.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;

/** Merges the values of branches: their hull, and the guess of the last one the guess reaches. */
final class BranchHull {
  private record Part(Branch branch, boolean keepsNull) {}

  private final List<Part> parts = new ArrayList<>();
  private final List<Column> values = new ArrayList<>();
  private boolean certain = true;

  /** Without {@code keepsNull}, a later branch stands in wherever this one is NULL. */
  void add(Branch branch, Column value, boolean keepsNull) {
    if (branch.size() == 0 && !parts.isEmpty()) {
      return;
    }
    parts.add(new Part(branch, keepsNull));
    values.add(value);
    certain &= value.isCertain();
    for (int row = 0; certain && row < branch.size(); row++) {
      certain = branch.isAlwaysReached(row);
    }
  }

  Column build(ValueType type, int size) {
    List<Column> unified = Columns.forMerging(type, values);
    long[] guess = new long[size];
    for (int index = 0; index < parts.size(); index++) {
      Branch branch = parts.get(index).branch();
      long[] codes = unified.get(index).guess();
      for (int row = 0; row < codes.length; row++) {
        if (branch.isReachedInGuess(row)) {
          guess[branch.place(row)] = codes[row];
        }
      }
    }
    return certain ? Column.certain(unified.get(0).coding(), guess) : bound(unified, guess);
  }

  private Column bound(List<Column> unified, long[] guess) {
    long[] lb = new long[guess.length];
    long[] ub = new long[guess.length];
    boolean[] maybeNull = new boolean[guess.length];
    Arrays.fill(lb, Codes.NO_UPPER);
    Arrays.fill(ub, Codes.NULL);
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      Column value = unified.get(index);
      for (int row = 0; row < value.size(); row++) {
        int place = part.branch().place(row);
        maybeNull[place] |= part.keepsNull() && value.canBeNull(row);
        if (!value.isAlwaysNull(row)) {
          lb[place] = Math.min(lb[place], value.lb()[row]);
          ub[place] = Math.max(ub[place], value.ub()[row]);
        }
      }
    }
    for (int row = 0; row < guess.length; row++) {
      if (ub[row] == Codes.NULL) {
        lb[row] = Codes.NULL;
        maybeNull[row] = false;
      }
    }
    return Column.of(unified.get(0).coding(), lb, guess, ub, maybeNull);
  }
}
