package org.audb.core.internal.aggregate;

import com.google.common.base.Suppliers;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.KeyGroups;
import org.jspecify.annotations.Nullable;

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
  private final Multiplicities counts;

  /** The least, guessed and most copies of each row. Most aggregates need them of few rows. */
  private final Supplier<List<long[]>> copies = Suppliers.memoize(this::expandCopies);

  private final long totalCopies;
  private final boolean certain;
  private final Multiplicities multiplicities;

  /** Whether a group exists only where it has a row. */
  private final boolean needsRows;

  /** Null if each row is in many groups. */
  private final @Nullable RowCensus census;

  private Grouping(
      List<Column> keys,
      Membership guessed,
      Membership possible,
      RangeGroups ranges,
      Multiplicities counts,
      int[] uncertainRows) {
    this.keys = keys;
    this.guessed = guessed;
    this.possible = possible;
    this.ranges = ranges;
    this.counts = counts;
    totalCopies = total(counts);
    certain = ranges.rows().length == 0 && counts.isCertain();
    needsRows = !keys.isEmpty();
    census = new RowCensus(guessed, RangeRows.union(uncertainRows, counts.unusualRows()));
    multiplicities = needsRows && !certain ? existence(census) : Multiplicities.ones(size());
  }

  /** For {@link JoinGroups}, where a row can be a certain member of many groups. */
  Grouping(
      List<Column> keys,
      Membership guessed,
      Membership possible,
      Multiplicities counts,
      boolean certain,
      @Nullable Multiplicities existence) {
    this.keys = keys;
    this.guessed = guessed;
    this.possible = possible;
    this.counts = counts;
    this.certain = certain;
    ranges = RangeGroups.NONE;
    totalCopies = total(counts);
    needsRows = existence != null;
    census = null;
    multiplicities = existence == null ? Multiplicities.ones(size()) : existence;
  }

  private Grouping(Grouping whole, int[] rows) {
    keys = whole.keys;
    guessed = whole.guessed.only(rows);
    possible = whole.ranges.rows().length == 0 ? guessed : whole.possible.only(rows);
    ranges = whole.ranges;
    counts = whole.counts.gather(rows);
    totalCopies = whole.totalCopies;
    certain = whole.certain;
    needsRows = whole.needsRows;
    census = null;
    multiplicities = whole.multiplicities;
  }

  /** Without keys there is one group, which exists even if it has no rows. */
  public static Grouping of(List<Column> keys, Multiplicities counts, Budget budget) {
    int size = counts.size();
    int[] uncertainRows = RangeRows.of(keys);
    if (keys.isEmpty()) {
      Membership all = Membership.of(1, new int[size]);
      return new Grouping(keys, all, all, RangeGroups.NONE, counts, uncertainRows);
    }
    KeyGroups distinct = KeyGroups.ofGuesses(keys, size, budget);
    int[] groupOfRow = distinct.groupOfRow();
    List<Column> points =
        Gather.columns(keys.stream().map(Column::guesses).toList(), distinct.firstRows());
    int pointCount = distinct.count();
    if (uncertainRows.length == 0) {
      Membership known = Membership.of(pointCount, groupOfRow);
      return new Grouping(points, known, known, RangeGroups.NONE, counts, uncertainRows);
    }
    RangeGroups ranges = RangeGroups.of(keys, uncertainRows, points, budget);
    int groups = pointCount + ranges.size();
    List<Column> probes = Gather.columns(keys, ranges.rows());
    MembershipBuilder builder = new MembershipBuilder(groups, budget);
    builder.add(ranges.rows(), RangeGroups.tree(points, probes, budget), 0);
    builder.add(ranges.rows(), RangeGroups.tree(ranges.keys(), probes, budget), pointCount);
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
        all, Membership.of(groups, groupOfRow), builder.build(home), ranges, counts, uncertainRows);
  }

  public int size() {
    return possible.groups();
  }

  /** The key of each group. */
  public List<Column> keys() {
    return keys;
  }

  /** The group of each row in the guess world. Read only. */
  public int[] groupOfRow() {
    return guessed.home();
  }

  /** How many groups each entry stands for. */
  public Multiplicities multiplicities() {
    return multiplicities;
  }

  /** Whether each group has the same rows in every world. */
  public boolean isCertain() {
    return certain;
  }

  /**
   * The same groups with only some ascending rows, among them all of the census's doubtful ones.
   */
  Grouping only(int[] rows) {
    return new Grouping(this, rows);
  }

  boolean needsRows() {
    return needsRows;
  }

  @Nullable RowCensus census() {
    return census;
  }

  /** How many copies of each row there are. */
  Multiplicities rowCounts() {
    return counts;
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
    return copies.get().get(0);
  }

  long[] guessedCopies() {
    return copies.get().get(1);
  }

  long[] mostCopies() {
    return copies.get().get(2);
  }

  /** No group has more members than this. */
  long totalCopies() {
    return totalCopies;
  }

  private List<long[]> expandCopies() {
    List<long[]> all = counts.arrays();
    if (ranges.rows().length == 0) {
      return all;
    }
    long[] least = all.get(0).clone();
    for (int row = 0; row < least.length; row++) {
      least[row] = possible.home()[row] == Membership.NONE ? 0 : least[row];
    }
    return List.of(least, all.get(1), all.get(2));
  }

  private Multiplicities existence(RowCensus rows) {
    long[] lb = Arrays.stream(rows.sureCounts()).map(Long::signum).toArray();
    long[] sg = lb.clone();
    long[] ub = new long[size()];
    for (int row : rows.doubtful()) {
      int group = guessed.home()[row];
      sg[group] |= Long.signum(counts.sg(row));
      lb[group] |= possible.home()[row] == Membership.NONE ? 0 : Long.signum(counts.lb(row));
    }
    long[] rowsInRange = ranges.sum(counts::ub);
    int firstRange = size() - ranges.size();
    for (int group = 0; group < ub.length; group++) {
      int range = group - firstRange;
      ub[group] = range < 0 ? 1 : Math.min(rowsInRange[range], ranges.valuesLeft()[range]);
    }
    return Multiplicities.of(lb, sg, ub);
  }

  private static long total(Multiplicities counts) {
    if (counts.isAtMostOnes()) {
      return counts.size();
    }
    long total = 0;
    for (long count : counts.arrays().get(2)) {
      total = LongMath.saturatedAdd(total, count);
    }
    if (total > MAX_COPIES) {
      throw new AuException(
          Category.OVERFLOW, "Overflow: the rows' multiplicities add up to more than 2^59");
    }
    return total;
  }
}
