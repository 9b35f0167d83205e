package org.audb.core.internal.join;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.overlap.Spans;
import org.audb.core.internal.relation.AuRelation;

/**
 * The keys of a join as a box for each row. Two rows match where their boxes overlap.
 *
 * @param left a {@link Spans} for each key
 */
public record KeyBoxes(List<Spans> left, List<Spans> right) {
  /**
   * The boxes for a match in every world, in the guess world and in some world; just one if those
   * are the same. The keys must be the whole condition.
   */
  public static List<KeyBoxes> of(
      AuRelation left, AuRelation right, List<JoinKey> keys, Environment environment) {
    Matching matching =
        new Matching(left, right, new JoinCondition(List.of(keys), null), environment);
    return (matching.isCertain() ? Stream.of(Truth.GUESSED) : Arrays.stream(Truth.values()))
        .map(truth -> matching.boxes(truth).get(0))
        .toList();
  }

  public KeyBoxes swapped() {
    return new KeyBoxes(right, left);
  }
}
