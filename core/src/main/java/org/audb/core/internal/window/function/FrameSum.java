package org.audb.core.internal.window.function;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.doubt.DoubtSweep;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.MemberSums;
import org.jspecify.annotations.Nullable;

/**
 * SUM. The lower bound takes the certain members, then the smallest doubtful ones until the frame
 * has its least size, then further negative ones up to its greatest. The upper bound mirrors it.
 * Short frames are tightened further by {@link RunBounds}.
 */
public record FrameSum(ValueType type) implements WindowFunction {
  private static final List<Side> SIDES = List.of(Side.LOWER, Side.UPPER);

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column values = arguments.get(0);
    SumTerms terms = new SumTerms(values);
    // Where every frame holds a value, a shortcut need not even count the members.
    boolean neverNull = framing.frame().holdsCurrentRow() && !values.canHoldNull();
    if (values.isCertain() && framing.line().isCertain()) {
      long[][] weights = terms.limbs().split(values.guess());
      if (neverNull && PlainRows.suits(framing.frame())) {
        long[][] sums = PlainRows.sums(framing, weights);
        return terms.finiteOrExactSums(sums, sums, type);
      }
      Frames frames = framing.frames();
      long[][] sums = certainPart(frames, weights);
      return terms.sums(sums, sums, type, frames, frames.countAllValues(values));
    }
    RunBounds runs = RunBounds.of(framing, terms.limbs(), terms::weights);
    if (neverNull && runs != null && runs.isExactEverywhere()) {
      return terms.finiteOrExactSums(runs.sums(Side.LOWER), runs.sums(Side.UPPER), type);
    }
    return byMembership(framing.frames(), values, terms, runs);
  }

  private Column byMembership(Frames frames, Column values, SumTerms terms, @Nullable RunBounds runs) {
    CountBounds present = frames.countAllValues(values);
    Ranking[] rankings = new Ranking[SIDES.size()];
    long[][][] sums = new long[SIDES.size()][][];
    boolean free = IntStream.range(0, values.size()).allMatch(frames::isFree);
    Parallel.forEach(
        SIDES.size(),
        values.size(),
        side -> {
          rankings[side] = terms.ranking(SIDES.get(side));
          sums[side] = certainPart(frames, rankings[side].weights());
          if (free && !frames.line().isCertain()) {
            addAllThatHelp(frames, rankings[side], sums[side]);
          }
        });
    IntPredicate settled =
        target -> runs != null && runs.isExact(target) && present.least()[target] > 0;
    if (!free) {
      addBestThatFit(frames, List.of(rankings), settled, sums);
    }
    for (int side = 0; side < SIDES.size(); side++) {
      takeOneAtLeast(frames, values, present, terms, SIDES.get(side), sums[side]);
      if (runs != null) {
        tighten(runs, settled, SIDES.get(side), sums[side][0]);
      }
    }
    return terms.sums(sums[0], sums[1], type, frames, present);
  }

  private static long[][] certainPart(Frames frames, long[][] weights) {
    long[][] sums = new long[weights.length][];
    for (int limb = 0; limb < weights.length; limb++) {
      sums[limb] = MemberSums.certain(frames.membership(), weights[limb]);
      for (int target = 0; target < sums[limb].length; target++) {
        sums[limb][target] += frames.self()[target] ? weights[limb][target] : 0;
      }
    }
    return sums;
  }

  /** Where the size limits no choice, prefix sums give the doubtful members' part. */
  private static void addAllThatHelp(Frames frames, Ranking ranking, long[][] sums) {
    for (int limb = 0; limb < sums.length; limb++) {
      long[] helping = ranking.weights()[limb].clone();
      for (int member = 0; member < helping.length; member++) {
        helping[member] = ranking.keys()[member] < 0 ? helping[member] : 0;
      }
      long[] possible = MemberSums.possible(frames.membership(), helping);
      long[] certain = MemberSums.certain(frames.membership(), helping);
      for (int target = 0; target < helping.length; target++) {
        sums[limb][target] += possible[target] - certain[target];
      }
    }
  }

  private static void addBestThatFit(
      Frames frames, List<Ranking> rankings, IntPredicate settled, long[][][] sums) {
    DoubtSweep.run(
        frames,
        rankings,
        target -> frames.room(target) > 0 && !settled.test(target),
        (side, target, doubtful) -> {
          int need = frames.need(target);
          int room = frames.room(target);
          int taken = need == room ? need : Math.max(need, Math.min(room, doubtful.countBelow(0)));
          for (int limb = 0; limb < sums[side].length; limb++) {
            sums[side][limb][target] += doubtful.sum(taken, limb);
          }
        });
  }

  private static void tighten(RunBounds runs, IntPredicate settled, Side side, long[] sums) {
    for (int target = 0; target < sums.length; target++) {
      if (runs.isKnown(target)) {
        long sum = runs.sum(side, target);
        boolean tighter = side.turn(sum) > side.turn(sums[target]);
        sums[target] = tighter || settled.test(target) ? sum : sums[target];
      }
    }
  }

  /** The sum of no values is NULL, not zero. So if no value helps, the least harmful one counts. */
  private static void takeOneAtLeast(
      Frames frames, Column values, CountBounds present, SumTerms terms, Side side, long[][] sums) {
    int size = values.size();
    if (IntStream.range(0, size).noneMatch(row -> mayBeEmpty(present, row))) {
      return;
    }
    long[] only = FarthestValues.inFrames(side, frames, values);
    for (int row = 0; row < size; row++) {
      boolean counts = mayBeEmpty(present, row) && Codes.isValue(only[row]);
      only[row] = counts && terms.key(side, only[row]) > 0 ? only[row] : Codes.NULL;
    }
    long[][] weights = terms.limbs().split(only);
    for (int limb = 0; limb < sums.length; limb++) {
      for (int row = 0; row < size; row++) {
        sums[limb][row] = only[row] == Codes.NULL ? sums[limb][row] : weights[limb][row];
      }
    }
  }

  private static boolean mayBeEmpty(CountBounds present, int row) {
    return present.least()[row] == 0 && present.most()[row] > 0;
  }
}
