package org.audb.core.internal.aggregate;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.draw.Weights;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/** ANY_OF with odds. Where all of a group's weights are zero, each of its rows counts once. */
public final class WeightedChoice {
  private WeightedChoice() {}

  /**
   * Gives each group, as its guess, the value of greatest total weight, the least on a tie.
   *
   * @param unweighted the result of ANY_OF without the weights, which has the same bounds
   */
  public static Column guess(
      Column unweighted,
      Grouping grouping,
      Column values,
      Column weights,
      @Nullable Column filter,
      Budget budget) {
    long[] copies = copies(grouping, values, filter);
    int[] groupOfRow = grouping.guessed().home();
    long[] groups = Arrays.stream(groupOfRow).asLongStream().toArray();
    SortedRows sorted = SortedRows.of(List.of(groups, values.guess()), groups.length, budget);
    long[] chosen = unweighted.guess().clone();
    BigDecimal[] greatest = new BigDecimal[chosen.length];
    Arrays.fill(greatest, BigDecimal.ZERO);
    BigDecimal total = BigDecimal.ZERO;
    for (int place = 0; place < groups.length; place++) {
      budget.poll(place);
      int row = sorted.order()[place];
      total = sorted.startsGroup()[place] ? BigDecimal.ZERO : total;
      if (copies[row] > 0 && Weights.of(weights, row) > 0) {
        total = total.add(exactly(weights, row).multiply(BigDecimal.valueOf(copies[row])));
        if (total.compareTo(greatest[groupOfRow[row]]) > 0) {
          greatest[groupOfRow[row]] = total;
          chosen[groupOfRow[row]] = values.guess()[row];
        }
      }
    }
    return Column.of(
        unweighted.coding(), unweighted.lb(), chosen, unweighted.ub(), unweighted.maybeNull());
  }

  /**
   * Draws a value for each group of an ordinary relation. Each row runs a race with an exponential
   * time whose rate is its weight, and the first to finish wins.
   *
   * @param uniforms a random number between 0 and 1 for each row
   */
  public static Column draw(
      Grouping grouping, Column values, Column weights, Column uniforms, @Nullable Column filter) {
    long[] copies = copies(grouping, values, filter);
    int[] groupOfRow = grouping.guessed().home();
    long[] chosen = new long[grouping.size()];
    Arrays.fill(chosen, Codes.NULL);
    double[] times = new double[chosen.length];
    boolean[] weighed = new boolean[chosen.length];
    for (int row = 0; row < copies.length; row++) {
      if (copies[row] > 0) {
        int group = groupOfRow[row];
        double weight = Weights.of(weights, row);
        double time =
            -StrictMath.log(Codes.toDouble(uniforms.guess()[row]))
                / (copies[row] * (weight > 0 ? weight : 1));
        boolean wins = (weight > 0) == weighed[group] ? time < times[group] : weight > 0;
        if (wins || chosen[group] == Codes.NULL) {
          chosen[group] = values.guess()[row];
          times[group] = time;
          weighed[group] = weight > 0;
        }
      }
    }
    return Column.certain(values.coding(), chosen);
  }

  /** For each row, the copies that give a value in the guess world. */
  private static long[] copies(Grouping grouping, Column values, @Nullable Column filter) {
    long[] copies = grouping.guessedCopies().clone();
    for (int row = 0; row < copies.length; row++) {
      if (values.guess()[row] == Codes.NULL
          || (filter != null && !Selection.isGuessedTrue(filter, row))) {
        copies[row] = 0;
      }
    }
    return copies;
  }

  /** Exact sums let 0.1 + 0.2 tie with 0.3. */
  private static BigDecimal exactly(Column weights, int row) {
    long code = weights.guess()[row];
    return weights.type().isExactNumber()
        ? weights.coding().toDecimal(code)
        : BigDecimal.valueOf(Codes.toDouble(code));
  }
}
