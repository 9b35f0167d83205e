package org.audb.core.internal.draw;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;
import org.jspecify.annotations.Nullable;

/** Draws a value for each cell of a column. */
public final class CellDraws {
  private final Column cells;
  private final DrawSite site;
  private final DrawnWorld world;
  private final boolean listed;
  private final boolean normal;
  private final boolean real;

  /** Decimals beyond a long are coded by a dictionary, which lacks the drawn values. */
  private final @Nullable Encoder encoder;

  private boolean usedEvenOdds;

  /**
   * What is drawn.
   *
   * @param number tells the draws of this column from those of all others
   * @param name names the column for the user
   * @param isNumber false for what only is stored as a number, such as an interval
   */
  public record DrawSite(long number, String name, boolean isNumber) {}

  private CellDraws(Column cells, DrawSite site, DrawnWorld world) {
    Kind kind = cells.type().kind();
    this.cells = cells;
    this.site = site;
    this.world = world;
    listed = kind == Kind.TEXT || kind == Kind.BOOLEAN || kind == Kind.OTHER;
    normal = site.isNumber && !world.keepsBounds();
    real = normal || kind == Kind.DOUBLE;
    encoder = listed || real || cells.coding().isDirect() ? null : new Encoder(cells.type());
  }

  /**
   * A certain column of the same type; with a level, numbers become DOUBLE.
   *
   * @param keys tell the rows apart, as from {@link RowKeys}
   * @param flat the rows whose guess says nothing, which are drawn uniformly
   */
  public static Column of(
      Column cells, long[] keys, IntPredicate flat, DrawSite site, DrawnWorld world) {
    CellDraws draws = new CellDraws(cells, site, world);
    boolean keepsCodes = !draws.real || cells.type().equals(ValueType.DOUBLE);
    return cells.isCertain() && keepsCodes ? cells : draws.all(keys, flat, keepsCodes);
  }

  private Column all(long[] keys, IntPredicate flat, boolean keepsCodes) {
    Noise noise = world.noise(site.number);
    long[] lb = cells.lb();
    long[] ub = cells.ub();
    long[] codes = keepsCodes && encoder == null ? cells.guess().clone() : recodedGuesses();
    int[] doubtful = new int[Math.min(codes.length, 1 << 10)];
    for (int from = 0; from < codes.length; from += doubtful.length) {
      world.budget().poll(from);
      // Listing the ranges first spares a branch that no processor can predict.
      int count = 0;
      for (int row = from; row < Math.min(codes.length, from + doubtful.length); row++) {
        doubtful[count] = row;
        count += (lb[row] != ub[row] ? 1 : 0) | (cells.isMaybeNull(row) ? 1 : 0);
      }
      for (int index = 0; index < count; index++) {
        int row = doubtful[index];
        codes[row] = cell(row, noise.uniform(keys[row]), flat.test(row), codes[row]);
      }
    }
    if (usedEvenOdds) {
      world
          .remarks()
          .warn(
              "No odds are given for "
                  + site.name
                  + (listed ? "" : " being NULL")
                  + ", so the drawn worlds take even odds");
    }
    Coding coding = real ? Coding.of(ValueType.DOUBLE) : cells.coding();
    return Column.certain(encoder == null ? coding : encoder.finish(codes), codes);
  }

  private long[] recodedGuesses() {
    long[] codes = new long[cells.size()];
    Arrays.setAll(codes, row -> recoded(cells.guess()[row]));
    return codes;
  }

  private long recoded(long code) {
    if (encoder != null) {
      return encoder.encode(cells.coding().decode(code));
    }
    return real && code != Codes.NULL ? Codes.ofDouble(cells.coding().toDouble(code)) : code;
  }

  private long cell(int row, double uniform, boolean flat, long guessed) {
    long lb = cells.lb()[row];
    long ub = cells.ub()[row];
    requireClosed(lb, ub);
    double share = uniform;
    if (cells.isMaybeNull(row)) {
      usedEvenOdds = true;
      if (uniform < 0.5) {
        return Codes.NULL;
      }
      share = 2 * uniform - 1;
      if (lb == ub) {
        return recoded(lb);
      }
    }
    long guess = cells.guess()[row];
    if (listed) {
      usedEvenOdds = true;
      int given = guess == Codes.NULL || guess == lb || guess == ub ? 2 : 3;
      int pick = (int) (share * given);
      return pick == 0 ? lb : pick == 1 ? ub : guessed;
    }
    boolean even = flat || guess == Codes.NULL;
    return real ? real(lb, even ? lb : guess, ub, share, even) : exact(lb, guess, ub, share, even);
  }

  private long real(long lb, long guess, long ub, double share, boolean even) {
    double least = cells.coding().toDouble(lb);
    double mode = cells.coding().toDouble(guess);
    double most = cells.coding().toDouble(ub);
    if (normal && !even) {
      double steps = Normal.spanning(2 * share - 1) / world.reach();
      return Codes.ofDouble(mode + steps * (steps < 0 ? mode - least : most - mode));
    }
    // Halves, since the width of a finite range can overflow.
    double part = even ? share : triangular(mode / 2 - least / 2, most / 2 - least / 2, share);
    return Codes.ofDouble(Math.min(Math.max(least * (1 - part) + most * part, least), most));
  }

  private long exact(long lb, long guess, long ub, double share, boolean even) {
    if (encoder == null) {
      long width = ub - lb;
      double part = even ? share : triangular((double) (guess - lb), (double) width, share);
      return lb + Math.min((long) (part * width + 0.5), width);
    }
    BigDecimal least = cells.coding().toDecimal(lb);
    BigDecimal width = cells.coding().toDecimal(ub).subtract(least);
    double mode = even ? 0 : cells.coding().toDecimal(guess).subtract(least).doubleValue();
    double part = even ? share : triangular(mode, width.doubleValue(), share);
    return encoder.encode(least.add(width.multiply(BigDecimal.valueOf(part))));
  }

  /** The quantile, as a part of the width, of a triangle with its peak that far from its start. */
  private static double triangular(double peak, double width, double share) {
    double top = width == 0 ? 0 : peak / width;
    // Arithmetic picks the side, for a branch would be mispredicted half the time.
    double side = Math.copySign(1, top - share);
    double end = 0.5 - 0.5 * side;
    return end + side * Math.sqrt((end - share) * (end - top));
  }

  private void requireClosed(long lb, long ub) {
    if (isOpen(lb) || isOpen(ub)) {
      String end = isOpen(lb) ? "lower" : "upper";
      String lower = isOpen(lb) ? "COALESCE(LOWER_BOUND(x), least)" : "LOWER_BOUND(x)";
      String upper = isOpen(ub) ? "COALESCE(UPPER_BOUND(x), greatest)" : "UPPER_BOUND(x)";
      throw new AuException(
          Category.BAD_DATA,
          "A value of %s has no %s bound, so it cannot be drawn. State that bound, or close"
                  .formatted(site.name, end)
              + " a column x with UNCERTAIN(%s, BEST_GUESS(x), %s)".formatted(lower, upper));
    }
  }

  private boolean isOpen(long code) {
    return !Codes.isValue(code) || (cells.type().kind() == Kind.DOUBLE && Infinities.is(code));
  }
}
