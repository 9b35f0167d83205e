package org.audb.core.internal.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.FewRanges;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Computes one aggregate for each group. Bounds hold for the worlds in which the group exists. */
public final class Aggregation {
  private final Grouping grouping;
  private final Aggregator call;
  private final Budget budget;
  private final Column values;
  private final @Nullable Column filter;

  /** Whether each row gives a value wherever it exists. */
  private final boolean allGive;

  private final boolean hasPointsOnly;
  private final Fold fold;

  /** If set, the grouping, the values and the filter are those of the other rows only. */
  private final @Nullable SettledRows settled;

  private Aggregation(Grouping whole, Aggregator call, @Nullable SettledRows given, Budget budget) {
    this.call = call;
    this.budget = budget;
    Column all = values(call, budget);
    Column condition = call.filter();
    // Listing the ranges first spares each later look at the column its bounds.
    FewRanges ranges = all.size() < Column.MANY_ROWS ? null : all.fewRanges();
    hasPointsOnly = all.isCertain() || (ranges != null && ranges.rows().length == 0);
    allGive = condition == null && !all.canHoldNull();
    fold = fold(call, all, whole.totalCopies(), budget);
    boolean splits = fold.takesSettledRows() && !call.distinct() && !mayOpen(all);
    SettledRows split = splits && given == null ? SettledRows.of(whole, all, condition) : null;
    settled = split == null ? given : split;
    grouping = split == null ? whole : whole.only(split.others());
    filter = split == null || condition == null ? condition : condition.gather(split.others());
    if (call.arguments().isEmpty()) {
      values = Column.certain(all.coding(), new long[grouping.rowCounts().size()]);
    } else {
      values = split == null ? all : all.gather(split.others());
    }
  }

  public static Column of(Grouping grouping, Aggregator call, Budget budget) {
    budget.poll();
    int[] rows = DecisiveRows.of(grouping, call);
    return rows == null
        ? of(grouping, call, null, budget)
        : of(grouping.only(rows), call.pick(rows), null, budget);
  }

  /** The same, perhaps with further rows that are settled already. */
  static Column of(
      Grouping grouping, Aggregator call, @Nullable SettledRows settled, Budget budget) {
    return new Aggregation(grouping, call, settled, budget).compute();
  }

  /** Whether infinities may open some bounds. Limbs have looked for them already. */
  private boolean mayOpen(Column all) {
    return fold.adds()
        && call.function() != Function.SUM
        && call.function() != Function.AVG
        && Infinities.occurIn(all);
  }

  /** A count of rows needs no values, and gets none. */
  private static Column values(Aggregator call, Budget budget) {
    List<Column> columns = new ArrayList<>(call.arguments());
    call.order().keys().forEach(key -> columns.add(key.column()));
    return switch (call.function()) {
      case FIRST, LAST -> Presence.of(columns, false);
      case FIRST_COMPLETE, OF_PAIRS -> Presence.of(columns, true);
      default ->
          switch (columns.size()) {
            case 0 -> Column.certain(Coding.of(ValueType.BIGINT), new long[0]);
            case 1 -> columns.get(0);
            default -> DistinctValues.combine(columns, budget);
          };
    };
  }

  private static Fold fold(Aggregator call, Column values, long terms, Budget budget) {
    Coding coding = values.coding();
    return switch (call.function()) {
      case COUNT -> new CountFold(call.distinct());
      case SUM -> new SumFold(new Limbs(values, terms), call.type());
      case MIN -> new ExtremeFold(Side.LOWER, coding);
      case MAX -> new ExtremeFold(Side.UPPER, coding);
      case AVG -> new MeanFold(new Limbs(values, terms), budget);
      case VAR_POP -> new SpreadFold(false, false);
      case VAR_SAMP -> new SpreadFold(true, false);
      case STDDEV_POP -> new SpreadFold(false, true);
      case STDDEV_SAMP -> new SpreadFold(true, true);
      case PERCENTILE_CONT, PERCENTILE_DISC ->
          new PercentileFold(
              new PercentileRule(
                  call.percentile().fraction(),
                  call.percentile().descending(),
                  call.function() == Function.PERCENTILE_CONT),
              coding,
              budget);
      case FIRST, LAST, FIRST_COMPLETE ->
          new FirstRowFold(
              call.arguments().get(0), call.order(), call.function() == Function.LAST, budget);
      case OF_PAIRS ->
          new PairFold(
              Objects.requireNonNull(call.statistic()),
              call.arguments().get(0),
              call.arguments().get(1),
              budget);
      case MODE -> new ChoiceFold(coding, true, budget);
      case ANY_OF, SINGLE_VALUE -> new ChoiceFold(coding, false, budget);
    };
  }

  private Column compute() {
    if (call.function() == Function.SINGLE_VALUE) {
      requireSingleRows();
    }
    long[] guessed = keep(grouping.guessedCopies(), this::givesInGuess);
    SettledRows guesses = settled == null ? null : settled.guesses();
    long[] guess =
        fold.exact(
            distinct(new Members(grouping.guessed(), values.guesses(), guessed, guessed, guesses)));
    if (grouping.isCertain()
        && hasPointsOnly
        && (filter == null || filter.isCertain())
        && call.function() != Function.ANY_OF) {
      return Column.certain(fold.finish(guess), guess);
    }
    Members all =
        new Members(
            grouping.possible(),
            values,
            keep(grouping.leastCopies(), this::alwaysGives),
            keep(grouping.mostCopies(), this::canGive),
            settled);
    Members members = distinct(all);
    long[] lb = fold.bound(members, Side.LOWER);
    long[] ub = fold.bound(members, Side.UPPER);
    if (fold.adds() && values.type().equals(ValueType.DOUBLE)) {
      openAtInfinities(all, lb, ub);
    }
    long[] doubts = fold.isLoose() ? all.doubts() : null;
    long[] counts = leastCounts(members);
    boolean[] maybeNull = new boolean[guess.length];
    for (int group = 0; group < guess.length; group++) {
      if (doubts != null && doubts[group] == 0) {
        lb[group] = guess[group];
        ub[group] = guess[group];
      }
      lb[group] = call.function() == Function.COUNT ? counts[group] : lb[group];
      maybeNull[group] =
          lb[group] != Codes.NULL
              && (counts[group] < fold.valuesNeeded() || fold.canBeNullOnValues(members, group));
      if (grouping.multiplicities().sg(group) == 0 && !maybeNull[group]) {
        guess[group] = anyBetween(lb[group], ub[group]);
      }
    }
    Coding coding = fold.finish(lb, guess, ub);
    if (coding.type().equals(ValueType.DOUBLE)) {
      absorbRounding(lb, guess, ub);
    }
    return Column.of(coding, lb, guess, ub, maybeNull);
  }

  /** NaN sorts above all numbers, so a result with infinite terms does not follow their order. */
  private void openAtInfinities(Members members, long[] lb, long[] ub) {
    long[] infinite = new long[members.most().length];
    boolean any = false;
    for (int row = 0; row < infinite.length; row++) {
      if (members.most()[row] > 0
          && (Infinities.is(values.lb()[row]) || Infinities.is(values.ub()[row]))) {
        infinite[row] = 1;
        any = true;
      }
    }
    if (!any) {
      return;
    }
    long[] counts = members.membership().sum(infinite);
    long[] doubts = members.doubts();
    for (int group = 0; group < lb.length; group++) {
      if (counts[group] > 0 && doubts[group] > 0 && lb[group] != Codes.NULL) {
        lb[group] = Infinities.LEAST;
        ub[group] = Infinities.GREATEST;
      }
    }
  }

  private Members distinct(Members members) {
    boolean ignoresRepeats = call.function() == Function.MIN || call.function() == Function.MAX;
    return call.distinct() && !ignoresRepeats ? DistinctValues.of(members, budget) : members;
  }

  /** A group that exists has a row, and so has a value unless one of its rows can withhold it. */
  private long[] leastCounts(Members members) {
    long[] counts = members.leastCounts();
    if (grouping.needsRows()) {
      long[] withheld =
          allGive
              ? new long[counts.length]
              : grouping.possible().sum(keep(grouping.mostCopies(), row -> !alwaysGives(row)));
      for (int group = 0; group < counts.length; group++) {
        long idle = settled == null ? 0 : settled.idle()[group];
        counts[group] = Math.max(counts[group], withheld[group] + idle == 0 ? 1 : 0);
      }
    }
    return counts;
  }

  private void requireSingleRows() {
    long[] rows = keep(grouping.guessedCopies(), this::passesInGuess);
    if (Arrays.stream(grouping.guessed().sum(rows)).anyMatch(count -> count > 1)) {
      throw new AuException(
          Category.CARDINALITY, "A subquery that is used as a value returned more than one row");
    }
  }

  private long[] keep(long[] copies, IntPredicate gives) {
    if (allGive) {
      return copies;
    }
    long[] kept = new long[copies.length];
    for (int row = 0; row < kept.length; row++) {
      kept[row] = gives.test(row) ? copies[row] : 0;
    }
    return kept;
  }

  private boolean alwaysGives(int row) {
    return !values.canBeNull(row) && (filter == null || Selection.isCertainlyTrue(filter, row));
  }

  private boolean givesInGuess(int row) {
    return values.guess()[row] != Codes.NULL && passesInGuess(row);
  }

  private boolean passesInGuess(int row) {
    return filter == null || Selection.isGuessedTrue(filter, row);
  }

  private boolean canGive(int row) {
    return !values.isAlwaysNull(row) && (filter == null || Selection.isPossiblyTrue(filter, row));
  }

  private static long anyBetween(long lb, long ub) {
    if (lb != Codes.NO_LOWER) {
      return lb;
    }
    return ub == Codes.NO_UPPER ? 0 : ub;
  }

  /** The guess and a bound are rounded apart, which can leave them in the wrong order. */
  private static void absorbRounding(long[] lb, long[] guess, long[] ub) {
    for (int group = 0; group < guess.length; group++) {
      long middle = guess[group] == Codes.NULL ? ub[group] : guess[group];
      lb[group] = Math.min(lb[group], middle);
      ub[group] = Math.max(ub[group], middle);
    }
  }
}
