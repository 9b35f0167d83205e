package org.audb.core.internal.sum;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sums in limbs against exact decimal arithmetic. */
class LimbsTest {
  private static final int TERMS = 9;

  /** The spreads give from one limb to dozens, and numbers too far out for the quick scaling. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 8", "0, 40", "0, 130", "470, 30", "-1074, 70", "-900, 1800"})
  void aSumOfDoublesIsRoundedOnce(int leastPower, int spread) {
    Random random = new Random(spread);
    for (int trial = 0; trial < 1500; trial++) {
      long[] codes = new long[TERMS];
      BigDecimal exact = BigDecimal.ZERO;
      for (int term = 0; term < TERMS; term++) {
        // Few bits make ties, and a negated neighbour makes the leading limbs cancel.
        double digits = trial % 2 == 0 ? random.nextDouble(-1, 1) : random.nextInt(-3, 4);
        double number = Math.scalb(digits, leastPower + random.nextInt(spread));
        number = term > 0 && random.nextInt(4) == 0 ? -Codes.toDouble(codes[term - 1]) : number;
        codes[term] = Codes.ofDouble(number);
        exact = exact.add(new BigDecimal(number));
      }
      Column column = Column.certain(Coding.of(ValueType.DOUBLE), codes);
      Limbs limbs = new Limbs(column, TERMS + (1L << (trial % 50)));
      long[][] added = new long[limbs.count()][1];
      limbs.add(codes, new int[TERMS], 0, TERMS, added);
      long[][] split =
          Arrays.stream(limbs.split(codes))
              .map(limb -> new long[] {Arrays.stream(limb).sum()})
              .toArray(long[][]::new);
      double expected = Double.parseDouble(exact.toString());
      assertThat(limbs.toDouble(added, 0) + 0.0).isEqualTo(expected + 0.0);
      assertThat(limbs.toDouble(split, 0) + 0.0).isEqualTo(expected + 0.0);

      CoarseLimb coarse = limbs.coarse(TERMS);
      if (coarse != null) {
        long lower =
            coarse.encode(
                Arrays.stream(coarse.keys(codes, Side.LOWER)).sum(), new Encoder(ValueType.DOUBLE));
        long upper =
            coarse.encode(
                -Arrays.stream(coarse.keys(codes, Side.UPPER)).sum(),
                new Encoder(ValueType.DOUBLE));
        assertThat(Codes.ofDouble(expected)).isBetween(lower, upper);
        assertThat(lower == upper || !coarse.isLossless()).isTrue();
      }
    }
  }
}
