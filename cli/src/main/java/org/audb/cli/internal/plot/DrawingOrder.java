package org.audb.cli.internal.plot;

import static org.audb.jdbc.internal.outline.QueryShape.ABSENT;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.audb.core.internal.relation.NamedRelation;

/** The order in which rows are drawn. */
final class DrawingOrder {
  private DrawingOrder() {}

  /** Those of the keys that are in the result. */
  static List<Integer> keys(List<Integer> first, int last) {
    return Stream.concat(first.stream(), Stream.of(last)).filter(key -> key != ABSENT).toList();
  }

  /** The rows by the guesses of these columns. Ties keep their order. */
  static int[] by(NamedRelation answer, List<Integer> keys) {
    Comparator<Integer> order = Comparator.comparingInt(row -> 0);
    for (int key : keys) {
      long[] guesses = answer.relation().column(key).guess();
      order = order.thenComparingLong(row -> guesses[row]);
    }
    return IntStream.range(0, answer.relation().size())
        .boxed()
        .sorted(order)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
