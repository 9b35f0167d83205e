package org.audb.core.internal.aggregate;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.index.Spans;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;

/**
 * The groups that some rows can form. First comes one group for each key that is some row's guess,
 * in key order with NULL last. Then come the {@link RangeGroups}, which stand for all others.
 */
public final class Grouping {
  /** Leaves a sum of limbs room for at least one bit. */
  private static final long MAX_COPIES = 1L << 59;

  private final List<Column> keys;
  private final Membership guessed;
  private final Membership possible;
  private final RangeGroups ranges;
  private final long[] least;
  private final long[] guess;
  private final long[] most;
  private final long totalCopies;
  private final boolean certain;
  private final Multiplicities multiplicities;

  private Grouping(
      List<Column> keys,
      Membership guessed,
      Membership possible,
      RangeGroups ranges,
      Multiplicities counts) {
    this.keys = keys;
    this.guessed = guessed;
    this.possible = possible;
    this.ranges = ranges;
    List<long[]> copies = counts.arrays();
    this.least = ranges.rows().length == 0 ? copies.get(0) : copies.get(0).clone();
    for (int row : ranges.rows()) {
      least[row] = 0;
    }
    this.guess = copies.get(1);
    this.most = copies.get(2);
    this.totalCopies = counts.isOnes() ? counts.size() : total(most);
    this.certain = ranges.rows().length == 0 && counts.isCertain();
    this.multiplicities = keys.isEmpty() || certain ? Multiplicities.ones(size()) : existence();
  }

  /** Without keys there is one group, which exists even if it has no rows. */
  public static Grouping of(List<Column> keys, Multiplicities counts, Budget budget) {
    int size = counts.size();
    RangeGroups none = new RangeGroups(List.of(), new long[0], new int[0], new int[0]);
    if (keys.isEmpty()) {
      Membership all = Membership.of(1, new int[size]);
      return new Grouping(keys, all, all, none, counts);
    }
    SortedRows sorted =
        SortedRows.of(keys.stream().map(Grouping::guessesNullLast).toList(), size, budget);
    int[] groupOfRow = sorted.groupOfRow();
    List<Column> points =
        Gather.columns(keys.stream().map(Column::guesses).toList(), sorted.firstRows());
    int pointCount = points.get(0).size();
    int[] uncertainRows = uncertainRows(keys);
    if (uncertainRows.length == 0) {
      Membership known = Membership.of(pointCount, groupOfRow);
      return new Grouping(points, known, known, none, counts);
    }
    RangeGroups ranges = RangeGroups.of(keys, uncertainRows, points, budget);
    int groups = pointCount + ranges.size();
    MembershipBuilder builder = new MembershipBuilder(groups, budget);
    builder.add(ranges.rows(), RangeGroups.tree(points, keys, budget), 0);
    builder.add(ranges.rows(), RangeGroups.tree(ranges.keys(), keys, budget), pointCount);
    int[] home = groupOfRow.clone();
    for (int row : uncertainRows) {
      home[row] = Membership.NONE;
    }
    List<Column> all = new ArrayList<>();
    for (int key = 0; key < keys.size(); key++) {
      all.add(
          Columns.concat(keys.get(key).type(), List.of(points.get(key), ranges.keys().get(key))));
    }
    return new Grouping(
        all, Membership.of(groups, groupOfRow), builder.build(home), ranges, counts);
  }

  public int size() {
    return possible.groups();
  }

  /** The key of each group. */
  public List<Column> keys() {
    return keys;
  }

  /** How many groups each entry stands for. */
  public Multiplicities multiplicities() {
    return multiplicities;
  }

  /** Whether each group has the same rows in every world. */
  public boolean isCertain() {
    return certain;
  }

  Membership guessed() {
    return guessed;
  }

  Membership possible() {
    return possible;
  }

  RangeGroups ranges() {
    return ranges;
  }

  /** For each row, the copies that are in one and the same group in every world. */
  long[] leastCopies() {
    return least;
  }

  long[] guessedCopies() {
    return guess;
  }

  long[] mostCopies() {
    return most;
  }

  /** No group has more members than this. */
  long totalCopies() {
    return totalCopies;
  }

  private Multiplicities existence() {
    long[] lb = possible.sum(least);
    long[] sg = guessed.sum(guess);
    long[] ub = new long[size()];
    long[] rowsInRange = ranges.sum(most);
    int firstRange = size() - ranges.size();
    for (int group = 0; group < ub.length; group++) {
      int range = group - firstRange;
      lb[group] = Math.min(1, lb[group]);
      sg[group] = Math.min(1, sg[group]);
      ub[group] = range < 0 ? 1 : Math.min(rowsInRange[range], ranges.valuesLeft()[range]);
    }
    return Multiplicities.of(lb, sg, ub);
  }

  private static int[] uncertainRows(List<Column> keys) {
    List<Spans> spans = keys.stream().filter(key -> !key.isCertain()).map(Spans::of).toList();
    return IntList.where(
        spans.isEmpty() ? 0 : keys.get(0).size(), row -> !Spans.isPoint(spans, row));
  }

  private static long[] guessesNullLast(Column key) {
    return key.canHoldNull()
        ? Arrays.stream(key.guess())
            .map(code -> code == Codes.NULL ? Codes.NO_UPPER : code)
            .toArray()
        : key.guess();
  }

  private static long total(long[] copies) {
    long total = 0;
    for (long count : copies) {
      total = LongMath.saturatedAdd(total, count);
    }
    if (total > MAX_COPIES) {
      throw new AuException(
          Category.OVERFLOW, "Overflow: the rows' multiplicities add up to more than 2^59");
    }
    return total;
  }
}
