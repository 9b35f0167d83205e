package org.audb.core.internal.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.join.JoinCondition.Residual;
import org.audb.core.internal.overlap.OverlapIndex;
import org.audb.core.internal.overlap.Spans;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A join condition applied to two relations: finds pairs by their keys, and judges them. */
final class Matching {
  /** How many pairs are judged at once. An expression may have a cost per call, so it is large. */
  static final int BATCH = 1 << 19;

  record Sides(JoinKey key, Column left, Column right) {}

  private final AuRelation left;
  private final AuRelation right;
  private final @Nullable Residual residual;
  private final Environment environment;
  private final List<List<Sides>> alternatives = new ArrayList<>();
  private final Map<Truth, List<KeyBoxes>> boxes = new EnumMap<>(Truth.class);
  private final boolean certainKeys;

  Matching(AuRelation left, AuRelation right, JoinCondition condition, Environment environment) {
    this.left = left;
    this.right = right;
    this.residual = condition.residual();
    this.environment = environment;
    for (List<JoinKey> keys : condition.alternatives()) {
      alternatives.add(keys.stream().map(this::evaluate).toList());
    }
    certainKeys =
        alternatives.stream()
            .flatMap(List::stream)
            .allMatch(sides -> sides.left.isCertain() && sides.right.isCertain());
  }

  boolean hasResidual() {
    return residual != null;
  }

  boolean matchesEveryPair() {
    return residual == null && alternatives.stream().anyMatch(List::isEmpty);
  }

  /** Whether the condition is the same in every world. It may be so without this saying it. */
  boolean isCertain() {
    return certainKeys
        && (residual == null
            || (pick(left, residual.leftColumns()).stream().allMatch(Column::isCertain)
                && pick(right, residual.rightColumns()).stream().allMatch(Column::isCertain)
                && !residual.makesUncertainty()));
  }

  /**
   * The keys that are not equalities of certain values. Null unless those are all comparisons by
   * order that fail on NULL, and there is one alternative.
   */
  @Nullable List<Sides> orderKeys() {
    List<Sides> others = alternatives.get(0).stream().filter(sides -> !isHashable(sides)).toList();
    boolean plain =
        others.stream()
            .allMatch(
                sides ->
                    sides.key.comparison() != JoinKey.Comparison.EQUAL
                        && sides.key.nulls() == JoinKey.Nulls.MATCH_NOTHING);
    return plain && alternatives.size() == 1 ? others : null;
  }

  /** The pairs by the keys that {@link #orderKeys} leaves out. */
  EqualKeys equalKeys() {
    List<Sides> keys = alternatives.get(0).stream().filter(Matching::isHashable).toList();
    return new EqualKeys(
        boxes(keys, Truth.GUESSED), left.size(), right.size(), environment.budget());
  }

  /** The residual's {@link Selection#senses} for pairs with these multiplicities. */
  byte[] residualSenses(int[] leftRows, int[] rightRows, Multiplicities counts) {
    Residual rest = Objects.requireNonNull(residual);
    return rest.test()
        .senses(new AuRelation(columns(rest, leftRows, rightRows), counts), environment);
  }

  private List<Column> columns(Residual rest, int[] leftRows, int[] rightRows) {
    List<Column> columns =
        new ArrayList<>(Gather.columns(pick(left, rest.leftColumns()), leftRows));
    columns.addAll(Gather.columns(pick(right, rest.rightColumns()), rightRows));
    return columns;
  }

  private static boolean isHashable(Sides sides) {
    return isPlainEquality(sides.key) && sides.left.isCertain() && sides.right.isCertain();
  }

  private static boolean isPlainEquality(JoinKey key) {
    return key.comparison() == JoinKey.Comparison.EQUAL && key.nulls() != JoinKey.Nulls.MATCH_ALL;
  }

  /** For each alternative, an index of the right rows that exist in that sense. */
  List<OverlapIndex> indexes(Truth truth) {
    int[] rows = IntList.where(right.size(), row -> truth.copies(right.multiplicities(), row) > 0);
    return boxes(truth).stream()
        .map(sides -> OverlapIndex.of(sides.right(), rows, sides.left(), environment.budget()))
        .toList();
  }

  /**
   * Whether the keys match, for pairs that some index found. Reading one array at a time lets the
   * cache misses overlap.
   */
  boolean[] keysHold(Truth truth, int[] leftRows, int[] rightRows) {
    boolean[] hold = new boolean[leftRows.length];
    if (certainKeys) {
      Arrays.fill(hold, true);
      return hold;
    }
    for (KeyBoxes sides : boxes(truth)) {
      List<Spans> lefts = sides.left().stream().map(spans -> spans.gather(leftRows)).toList();
      List<Spans> rights = sides.right().stream().map(spans -> spans.gather(rightRows)).toList();
      for (int pair = 0; pair < hold.length; pair++) {
        hold[pair] |= Spans.overlap(lefts, pair, rights, pair);
      }
    }
    return hold;
  }

  /**
   * The residual's value for each of these pairs, or null if there is no residual.
   *
   * @param matched whether each pair's keys hold in the guess world
   */
  @Nullable Column residual(int[] leftRows, int[] rightRows, boolean[] matched) {
    if (residual == null) {
      return null;
    }
    AuRelation pairs =
        new AuRelation(
            columns(residual, leftRows, rightRows), guessedPairs(leftRows, rightRows, matched));
    return residual.test().evaluate(pairs, environment);
  }

  /** A pair outside the guess world must not raise that world's errors. */
  private Multiplicities guessedPairs(int[] leftRows, int[] rightRows, boolean[] matched) {
    Multiplicities ones = Multiplicities.ones(leftRows.length);
    if (certainKeys && left.multiplicities().isOnes() && right.multiplicities().isOnes()) {
      return ones;
    }
    long[] guessed = new long[leftRows.length];
    for (int pair = 0; pair < guessed.length; pair++) {
      boolean exists =
          left.multiplicities().sg(leftRows[pair]) > 0
              && right.multiplicities().sg(rightRows[pair]) > 0;
      guessed[pair] = exists && matched[pair] ? 1 : 0;
    }
    return Multiplicities.of(new long[guessed.length], guessed, ones.arrays().get(0));
  }

  List<KeyBoxes> boxes(Truth truth) {
    Truth sense = certainKeys ? Truth.GUESSED : truth;
    List<KeyBoxes> known = boxes.get(sense);
    if (known == null) {
      known = alternatives.stream().map(keys -> boxes(keys, sense)).toList();
      boxes.put(sense, known);
    }
    return known;
  }

  private static KeyBoxes boxes(List<Sides> keys, Truth truth) {
    return new KeyBoxes(
        keys.stream().map(sides -> KeySpans.of(sides.key, sides.left, true, truth)).toList(),
        keys.stream().map(sides -> KeySpans.of(sides.key, sides.right, false, truth)).toList());
  }

  private Sides evaluate(JoinKey key) {
    Column first = key.left().evaluate(left, environment);
    Column second = key.right().evaluate(right, environment);
    boolean texts = first.type().equals(ValueType.TEXT) && second.type().equals(ValueType.TEXT);
    if (texts && isPlainEquality(key) && first.isCertain() && second.isCertain()) {
      return first.size() >= second.size()
          ? new Sides(key, first, equalCodes(second, first.coding()))
          : new Sides(key, equalCodes(first, second.coding()), second);
    }
    List<Column> columns = Columns.unify(key.type(), List.of(first, second));
    return new Sides(key, columns.get(0), columns.get(1));
  }

  /**
   * Certain texts in the codes of another dictionary, which spares its column a copy. A text that
   * it lacks gets a code past its end, so the result is good for tests of equality only.
   */
  private static Column equalCodes(Column texts, Coding other) {
    if (texts.coding().agreesWith(other)) {
      return texts;
    }
    List<Object> own = texts.coding().dictionary();
    List<Object> known = other.dictionary();
    long[] found = new long[own.size()];
    Arrays.fill(found, Codes.NULL);
    long[] codes = texts.guess().clone();
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] != Codes.NULL) {
        int code = (int) codes[row];
        if (found[code] == Codes.NULL) {
          int place = Collections.binarySearch(known, own.get(code), ValueOrder::compare);
          found[code] = place < 0 ? known.size() : place;
        }
        codes[row] = found[code];
      }
    }
    return Column.certain(other, codes);
  }

  private static List<Column> pick(AuRelation relation, List<Integer> columns) {
    return columns.stream().map(relation::column).toList();
  }
}
