package org.audb.core.internal.aggregate;

import org.audb.core.internal.relation.Side;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.Int128;

/** SUM. A bound takes the certain copies, and every optional one that pushes it outwards. */
final class SumFold implements Fold {
  private final Limbs limbs;
  private final ValueType type;
  private final Encoder encoder;

  SumFold(Limbs limbs, ValueType type) {
    this.limbs = limbs;
    this.type = type;
    this.encoder = new Encoder(type);
  }

  @Override
  public long[] bound(Members members, Side side) {
    Coding coding = members.values().coding();
    long[] codes = side.of(members.values());
    long[] copies = new long[codes.length];
    for (int row = 0; row < codes.length; row++) {
      copies[row] = pushes(coding, codes[row], side) ? members.most()[row] : members.least()[row];
    }
    long[][] sums = members.sums(limbs, side, copies);
    long[] counts = members.withSettled(members.membership().sum(copies));
    // A sum that is not NULL has a term. If none was taken, it is the one that costs least.
    long[] lone = members.furthest(side, codes, members.most());
    long[][] loneParts = limbs.split(lone);
    for (int group = 0; group < counts.length; group++) {
      if (counts[group] == 0 && lone[group] != Codes.NULL) {
        counts[group] = 1;
        for (int limb = 0; limb < sums.length; limb++) {
          sums[limb][group] = loneParts[limb][group];
        }
      }
    }
    return encode(sums, counts, side);
  }

  @Override
  public long[] exact(Members members) {
    long[][] sums = members.sums(limbs, Side.UPPER, members.most());
    return encode(sums, members.mostCounts(), Side.UPPER);
  }

  @Override
  public boolean takesSettledRows() {
    return limbs.isFinite();
  }

  @Override
  public boolean adds() {
    return true;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return encoder.finish(drafts);
  }

  private long[] encode(long[][] sums, long[] counts, Side side) {
    long[] codes = new long[counts.length];
    for (int group = 0; group < codes.length; group++) {
      if (counts[group] == 0) {
        codes[group] = Codes.NULL;
      } else {
        codes[group] =
            limbs.isUnbounded(sums, group)
                ? side.missing()
                : limbs.encode(sums, group, encoder, type);
      }
    }
    return codes;
  }

  private static boolean pushes(Coding coding, long code, Side side) {
    long sign =
        coding.isDirect() || !Codes.isValue(code)
            ? code
            : coding.unscaled(code, new Int128()).signum();
    return side.outward(sign) > 0;
  }
}
