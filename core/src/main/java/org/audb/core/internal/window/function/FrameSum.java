package org.audb.core.internal.window.function;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.MemberSums;

/**
 * SUM, after the paper's routine ComputeSumBounds. That starts its lower bound from the upper
 * value, counts certain members twice, and knows only the frame's greatest size.
 *
 * <p>The lower bound takes the certain members, then the smallest doubtful ones until the frame has
 * its least size, then further negative ones up to its greatest. The upper bound mirrors it. Where
 * the strategy has {@linkplain RunBounds runs}, they give most bounds, and tighten the others.
 *
 * <p>Invariant: the sums are exact, in {@link Limbs}, until they are turned into codes.
 *
 * <p>Example: a frame has the certain member 10, and needs one of the doubtful -3, -1 and 4, with
 * room for two. Its sum lies between 10 - 3 - 1 and 10 + 4.
 */
public record FrameSum(ValueType type) implements WindowFunction {
  private static final List<Side> SIDES = List.of(Side.LOWER, Side.UPPER);

  @Override
  public Task task() {
    return Task.SUM;
  }

  @Override
  public GroupCall ofGroups() {
    return GroupCall.of(Aggregator.Function.SUM, type);
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column values = arguments.get(0);
    SumTerms terms = new SumTerms(values);
    // Where every frame holds a value, a shortcut need not even count the members.
    boolean neverNull = framing.frame().holdsCurrentRow() && !values.canHoldNull();
    if (values.isCertain() && framing.line().isCertain()) {
      long[][] weights = terms.limbs().split(values.guess());
      if (neverNull && PlainRows.suits(framing.frame())) {
        return terms.certainSums(PlainRows.sums(framing, weights), type);
      }
      Frames frames = framing.frames();
      long[][] sums = certainPart(frames, weights);
      return terms.sums(sums, sums, type, frames, frames.countAllValues(values));
    }
    RunBounds runs = isSummedAsIs(values.type()) ? RunBounds.of(this, framing, terms) : null;
    if (runs != null && neverNull && IntStream.range(0, values.size()).allMatch(runs::isFinal)) {
      return byRuns(runs, values.size());
    }
    CountBounds present = framing.frames().countAllValues(values);
    IntPredicate settled =
        target -> runs != null && runs.isFinal(target) && present.least()[target] > 0;
    long[][][] sums = byMembership(framing, values, present, terms, settled);
    return runs == null
        ? terms.sums(sums[0], sums[1], type, framing.frames(), present)
        : tighterOf(sums, runs, settled, terms, present);
  }

  /** Whether the result has the values' scale, and room for any bound that a run can give. */
  private boolean isSummedAsIs(ValueType given) {
    return type.equals(ValueType.DOUBLE)
        ? given.equals(type)
        : type.scale() == given.scale() && type.holds(Codes.MAX_DIRECT);
  }

  private Column byRuns(RunBounds runs, int size) {
    Encoder encoder = new Encoder(type);
    long[] lb = new long[size];
    long[] ub = new long[size];
    for (int target = 0; target < size; target++) {
      lb[target] = runs.sum(Side.LOWER, target, encoder);
      ub[target] = runs.sum(Side.UPPER, target, encoder);
    }
    return Column.ofBounds(encoder.finish(lb, ub), lb, ub, null);
  }

  private Column tighterOf(
      long[][][] sums, RunBounds runs, IntPredicate settled, SumTerms terms, CountBounds present) {
    Encoder encoder = new Encoder(type);
    long[][] codes = new long[SIDES.size()][];
    for (int index = 0; index < codes.length; index++) {
      Side side = SIDES.get(index);
      codes[index] = new long[present.most().length];
      for (int target = 0; target < codes[index].length; target++) {
        boolean byRun =
            settled.test(target) || (runs.isKnown(target) && runs.beats(side, target, sums[index]));
        codes[index][target] =
            byRun
                ? runs.sum(side, target, encoder)
                : terms.limbs().encode(sums[index], target, encoder, type);
      }
    }
    return BoundColumns.nullBelow(1, present, encoder.finish(codes), codes[0], codes[1]);
  }

  /** Indexed by side, limb and target. The bounds of a settled target are left unfinished. */
  private long[][][] byMembership(
      Framing framing, Column values, CountBounds present, SumTerms terms, IntPredicate settled) {
    Frames frames = framing.frames();
    Ranking[] rankings = new Ranking[SIDES.size()];
    long[][][] sums = new long[SIDES.size()][][];
    boolean free =
        WindowStrategy.of(task(), framing.frame()) == WindowStrategy.PREFIX_SUMS
            || IntStream.range(0, values.size()).allMatch(frames::isFree);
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
    if (!free) {
      addBestThatFit(framing, List.of(rankings), settled, sums);
    }
    for (int side = 0; side < SIDES.size(); side++) {
      takeOneAtLeast(frames, values, present, terms, SIDES.get(side), sums[side]);
    }
    return sums;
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
    if (Arrays.stream(ranking.keys()).noneMatch(key -> key < 0)) {
      return;
    }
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
      Framing framing, List<Ranking> rankings, IntPredicate settled, long[][][] sums) {
    Frames frames = framing.frames();
    WindowStrategy.doubts(framing.frame())
        .run(
            frames,
            rankings,
            target -> frames.room(target) > 0 && !settled.test(target),
            (side, target, doubtful) -> {
              int need = frames.need(target);
              int room = frames.room(target);
              int taken =
                  need == room ? need : Math.max(need, Math.min(room, doubtful.countBelow(0)));
              for (int limb = 0; limb < sums[side].length; limb++) {
                sums[side][limb][target] += doubtful.sum(taken, limb);
              }
            });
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
