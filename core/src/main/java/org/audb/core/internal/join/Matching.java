package org.audb.core.internal.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.index.KeyTable;
import org.audb.core.internal.index.OverlapIndex;
import org.audb.core.internal.index.Spans;
import org.audb.core.internal.join.JoinCondition.Residual;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A join condition applied to two relations: finds pairs by their keys, and judges them. */
final class Matching {
  /** How many pairs are judged at once. An expression may have a cost per call, so it is large. */
  static final int BATCH = 1 << 19;

  private record Sides(JoinKey key, Column left, Column right) {}

  private record Boxes(List<Spans> left, List<Spans> right) {}

  private final AuRelation left;
  private final AuRelation right;
  private final @Nullable Residual residual;
  private final Environment environment;
  private final List<List<Sides>> alternatives = new ArrayList<>();
  private final Map<Truth, List<Boxes>> boxes = new EnumMap<>(Truth.class);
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
   * Each left row's one match, or -1, in a join along a foreign key: on equal certain keys that no
   * two right rows share. Null for any other join.
   */
  int @Nullable [] lookUp() {
    List<Sides> keys = alternatives.get(0);
    if (alternatives.size() > 1
        || keys.isEmpty()
        || !certainKeys
        || residual != null
        || !right.multiplicities().isOnes()
        || !keys.stream().allMatch(sides -> isPlainEquality(sides.key))) {
      return null;
    }
    Boxes sides = boxes(Truth.GUESSED).get(0);
    KeyTable table =
        new KeyTable(
            sides.right.stream().map(Spans::low).toList(),
            IntList.where(right.size(), row -> true),
            environment.budget());
    if (table.largestGroup() > 1) {
      return null;
    }
    long[][] probes = sides.left.stream().map(Spans::low).toArray(long[][]::new);
    int[] matches = new int[left.size()];
    Parallel.forRanges(
        matches.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            matches[row] = table.find(probes, row);
          }
        });
    return matches;
  }

  private static boolean isPlainEquality(JoinKey key) {
    return key.comparison() == JoinKey.Comparison.EQUAL && key.nulls() != JoinKey.Nulls.MATCH_ALL;
  }

  /** For each alternative, an index of the right rows that exist in that sense. */
  List<OverlapIndex> indexes(Truth truth) {
    int[] rows = IntList.where(right.size(), row -> truth.copies(right.multiplicities(), row) > 0);
    return boxes(truth).stream()
        .map(sides -> OverlapIndex.of(sides.right, rows, sides.left, environment.budget()))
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
    for (Boxes sides : boxes(truth)) {
      List<Spans> lefts = sides.left.stream().map(spans -> spans.gather(leftRows)).toList();
      List<Spans> rights = sides.right.stream().map(spans -> spans.gather(rightRows)).toList();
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
    List<Column> columns = new ArrayList<>();
    columns.addAll(Gather.columns(pick(left, residual.leftColumns()), leftRows));
    columns.addAll(Gather.columns(pick(right, residual.rightColumns()), rightRows));
    AuRelation pairs = new AuRelation(columns, guessedPairs(leftRows, rightRows, matched));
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

  private List<Boxes> boxes(Truth truth) {
    Truth sense = certainKeys ? Truth.GUESSED : truth;
    List<Boxes> known = boxes.get(sense);
    if (known == null) {
      known = alternatives.stream().map(keys -> boxes(keys, sense)).toList();
      boxes.put(sense, known);
    }
    return known;
  }

  private static Boxes boxes(List<Sides> keys, Truth truth) {
    return new Boxes(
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
