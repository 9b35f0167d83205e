package org.audb.core.internal.draw;

import java.math.BigDecimal;
import java.util.Arrays;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType.Kind;
import org.jspecify.annotations.Nullable;

/** Draws a value for each cell of a column. */
public final class CellDraws {
  private static final int BLOCK = 1 << 10;

  private final Column cells;
  private final long[] keys;
  private final long @Nullable [] flat;
  private final DrawSite site;
  private final DrawnWorld world;
  private final Noise noise;
  private final boolean listed;
  private final boolean real;

  /** Decimals beyond a long are coded by a dictionary, which lacks the drawn values. */
  private final @Nullable Encoder encoder;

  private boolean usedEvenOdds;

  /**
   * What is drawn.
   *
   * @param number tells the draws of this column from those of all others
   * @param name names the column for the user
   */
  public record DrawSite(long number, String name) {}

  private CellDraws(
      Column cells, long[] keys, long @Nullable [] flat, DrawSite site, DrawnWorld world) {
    Kind kind = cells.type().kind();
    this.cells = cells;
    this.keys = keys;
    this.flat = flat;
    this.site = site;
    this.world = world;
    noise = world.noise(site.number);
    listed = kind == Kind.TEXT || kind == Kind.BOOLEAN || kind == Kind.OTHER;
    real = kind == Kind.DOUBLE;
    encoder = listed || real || cells.coding().isDirect() ? null : new Encoder(cells.type());
  }

  /**
   * A certain column of the same type. A level applies to doubles alone, so the plan casts the
   * other numbers first.
   *
   * @param keys tell the rows apart, as from {@link RowKeys}
   * @param flat true in the rows whose guess says nothing, which are drawn uniformly; null for none
   */
  public static Column of(
      Column cells, long[] keys, long @Nullable [] flat, DrawSite site, DrawnWorld world) {
    return cells.isCertain() ? cells : new CellDraws(cells, keys, flat, site, world).all();
  }

  private Column all() {
    long[] codes = cells.guess().clone();
    Encoder recoder = encoder;
    if (recoder != null) {
      Arrays.setAll(codes, row -> recoder.encode(cells.coding().decode(codes[row])));
    }
    boolean plain = !listed && encoder == null && flat == null && cells.maybeNull() == null;
    int[] doubtful = new int[Math.min(codes.length, BLOCK)];
    for (int from = 0; from < codes.length; from += BLOCK) {
      world.budget().poll(from);
      int count = listDoubtful(from, Math.min(codes.length, from + BLOCK), doubtful);
      if (plain && !real) {
        drawSteps(doubtful, count, codes);
      } else {
        for (int index = 0; index < count; index++) {
          codes[doubtful[index]] = cell(doubtful[index], codes[doubtful[index]]);
        }
      }
    }
    if (usedEvenOdds) {
      String what = listed ? site.name : site.name + " being NULL";
      world
          .remarks()
          .warn("No odds are given for " + what + ", so the drawn worlds take even odds");
    }
    return Column.certain(encoder == null ? cells.coding() : encoder.finish(codes), codes);
  }

  /** Listing the ranges first spares a branch that no processor can predict. */
  private int listDoubtful(int from, int to, int[] doubtful) {
    long[] lb = cells.lb();
    long[] ub = cells.ub();
    boolean[] maybeNull = cells.maybeNull();
    int count = 0;
    for (int row = from; row < to; row++) {
      long differs = lb[row] ^ ub[row];
      doubtful[count] = row;
      count += maybeNull != null && maybeNull[row] ? 1 : (int) ((differs | -differs) >>> 63);
    }
    return count;
  }

  /** The usual case, in a loop of its own: whole codes that peak at the guess. */
  private void drawSteps(int[] rows, int count, long[] codes) {
    long[] lb = cells.lb();
    long[] ub = cells.ub();
    for (int index = 0; index < count; index++) {
      int row = rows[index];
      requireClosed(lb[row], ub[row]);
      codes[row] = step(lb[row], codes[row], ub[row], noise.uniform(keys[row]));
    }
  }

  private long cell(int row, long guessed) {
    long lb = cells.lb()[row];
    long ub = cells.ub()[row];
    requireClosed(lb, ub);
    double share = noise.uniform(keys[row]);
    if (cells.isMaybeNull(row)) {
      usedEvenOdds = true;
      if (share < 0.5) {
        return Codes.NULL;
      }
      share = 2 * share - 1;
    }
    long guess = cells.guess()[row];
    if (listed) {
      usedEvenOdds = true;
      int given = guess == Codes.NULL || guess == lb || guess == ub ? 2 : 3;
      int pick = (int) (share * given);
      return pick == 0 ? lb : pick == 1 ? ub : guessed;
    }
    boolean even = guess == Codes.NULL || (flat != null && flat[row] == Codes.TRUE);
    if (real) {
      return lb == ub ? lb : real(lb, even ? lb : guess, ub, share, even);
    }
    if (encoder != null) {
      return encoder.encode(decimal(lb, even ? lb : guess, ub, share, even));
    }
    return even ? lb + rounded(share * (ub - lb), ub - lb) : step(lb, guess, ub, share);
  }

  private long real(long lb, long guess, long ub, double share, boolean even) {
    double least = Codes.toDouble(lb);
    double mode = Codes.toDouble(guess);
    double most = Codes.toDouble(ub);
    if (!even && !world.keepsBounds()) {
      double steps = Normal.spanning(2 * share - 1) / world.reach();
      return Codes.ofDouble(mode + steps * (steps < 0 ? mode - least : most - mode));
    }
    // Halves, since the width of a finite range can overflow.
    double width = most / 2 - least / 2;
    double part = even || width == 0 ? share : triangular((mode / 2 - least / 2) / width, 1, share);
    return Codes.ofDouble(Math.min(Math.max(least * (1 - part) + most * part, least), most));
  }

  private BigDecimal decimal(long lb, long guess, long ub, double share, boolean even) {
    BigDecimal least = cells.coding().toDecimal(lb);
    BigDecimal width = cells.coding().toDecimal(ub).subtract(least);
    double peak = cells.coding().toDecimal(guess).subtract(least).doubleValue();
    double part = even || lb == ub ? share : triangular(peak / width.doubleValue(), 1, share);
    return least.add(width.multiply(BigDecimal.valueOf(part)));
  }

  private static long step(long lb, long guess, long ub, double share) {
    return lb + rounded(triangular((double) (guess - lb), (double) (ub - lb), share), ub - lb);
  }

  private static long rounded(double offset, long width) {
    return Math.max(0, Math.min((long) (offset + 0.5), width));
  }

  /** The quantile of a triangle that starts at zero. */
  private static double triangular(double peak, double width, double share) {
    double even = share * width;
    // Arithmetic picks the side, for a branch would be mispredicted half the time.
    double side = Math.copySign(1, peak - even);
    double end = (0.5 - 0.5 * side) * width;
    return end + side * Math.sqrt((end - even) * (end - peak));
  }

  private void requireClosed(long lb, long ub) {
    if (isOpen(lb) || isOpen(ub)) {
      throw openEnd(isOpen(lb), isOpen(ub));
    }
  }

  private AuException openEnd(boolean below, boolean above) {
    String lower = below ? "COALESCE(LOWER_BOUND(x), least)" : "LOWER_BOUND(x)";
    String upper = above ? "COALESCE(UPPER_BOUND(x), greatest)" : "UPPER_BOUND(x)";
    return new AuException(
        Category.BAD_DATA,
        "A value of %s has no %s bound, so it cannot be drawn. State that bound, or close"
                .formatted(site.name, below ? "lower" : "upper")
            + " a column x with UNCERTAIN(%s, BEST_GUESS(x), %s)".formatted(lower, upper));
  }

  private boolean isOpen(long code) {
    return !Codes.isValue(code) || (real && Infinities.is(code));
  }
}
