package org.audb.test.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.audb.core.internal.value.AuValue;

/** A row of bounded values, with how many copies exist at least, in the guess world and at most. */
public record AuRow(List<AuValue> values, long lb, long sg, long ub) {

  /** The rows of the guess world. */
  public static List<List<Object>> guesses(List<AuRow> rows) {
    List<List<Object>> world = new ArrayList<>();
    for (AuRow row : rows) {
      List<Object> guesses = row.values.stream().map(AuValue::guess).toList();
      world.addAll(Collections.nCopies(Math.toIntExact(row.sg), guesses));
    }
    return world;
  }

  public static AuRow certain(List<Object> row) {
    return new AuRow(row.stream().map(AuValue::certain).toList(), 1, 1, 1);
  }

  static String show(List<AuRow> rows) {
    return rows.stream().map(row -> "  " + row + "\n").collect(Collectors.joining());
  }

  boolean holds(List<Object> row) {
    for (int index = 0; index < values.size(); index++) {
      if (!Values.holds(values.get(index), row.get(index))) {
        return false;
      }
    }
    return values.size() == row.size();
  }

  boolean isCertain() {
    return lb == ub && values.stream().allMatch(Values::isPoint);
  }

  AuRow with(int index, AuValue value) {
    List<AuValue> changed = new ArrayList<>(values);
    changed.set(index, value);
    return new AuRow(changed, lb, sg, ub);
  }

  @Override
  public String toString() {
    String cells = values.stream().map(Values::show).collect(Collectors.joining(" "));
    return lb == 1 && ub == 1 ? cells : "%s (%d,%d,%d)".formatted(cells, lb, sg, ub);
  }
}
