package org.audb.core.internal.wide;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers of 128 bits against {@link BigInteger}. */
class WideNumbersTest {
  private final Random random = new Random(5);

  @Test
  void aQuotientIsTheNearestDouble() {
    for (int trial = 0; trial < 30_000; trial++) {
      int scale = random.nextInt(26);
      long count = trial % 2 == 0 ? 1 : 1 + (random.nextLong() >>> random.nextInt(8, 64));
      BigInteger unscaled = trial % 3 == 0 ? nearTie(scale, count) : number(126);
      BigDecimal exact =
          new BigDecimal(unscaled, scale).divide(BigDecimal.valueOf(count), new MathContext(120));
      Int128 wide = Int128.of(unscaled);
      double expected = Double.parseDouble(exact.toString());
      assertThat(NearestDouble.of(wide.high(), wide.low(), scale, count)).isEqualTo(expected);
      if (wide.fitsLong()) {
        assertThat(NearestDouble.of(wide.low(), scale, count)).isEqualTo(expected);
      }
      double nearest = unscaled.doubleValue();
      double rest = new BigDecimal(unscaled).subtract(new BigDecimal(nearest)).doubleValue();
      assertThat(Math.abs(NearestDouble.rest(wide, nearest) - rest))
          .isLessThanOrEqualTo(2 * Math.ulp(rest));
    }
  }

  @Test
  void arithmeticIsExactOrDeclines() {
    int quotients = 0;
    for (int trial = 0; trial < 30_000; trial++) {
      BigInteger left = number(126);
      BigInteger right = trial % 7 == 0 ? BigInteger.valueOf(20) : number(126);
      int places = random.nextInt(40);
      BigInteger scaled = left.multiply(BigInteger.TEN.pow(places));
      check(ScaledArithmetic::product, left, right, left.multiply(right));
      check(ScaledArithmetic.sum(places, 0, -1), left, right, scaled.subtract(right));
      if (right.signum() == 0) {
        assertThat(ScaledArithmetic.quotient(places).apply(Int128.of(left), new Int128()))
            .isFalse();
      } else {
        BigDecimal exact =
            new BigDecimal(scaled).divide(new BigDecimal(right), RoundingMode.HALF_UP);
        quotients += check(ScaledArithmetic.quotient(places), left, right, exact.toBigInteger());
      }
    }
    assertThat(quotients).isGreaterThan(10_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, Int128List.SHORT_TIE, Int128List.SHORT_TIE + 1, 255, 256, 70_000})
  void aListSortsWithoutRepeats(int size) {
    // A few far numbers make long ties of the near ones.
    BigInteger cluster = number(120);
    List<BigInteger> numbers =
        Stream.generate(() -> random.nextBoolean() ? number(126) : cluster.add(number(50)))
            .limit(size)
            .toList();
    Int128List list = new Int128List();
    numbers.forEach(number -> list.add(Int128.of(number)));
    int[] moved = new int[size];
    Int128List sorted = list.sortedDistinct(moved);
    List<BigInteger> found =
        Stream.iterate(0, index -> index + 1)
            .limit(sorted.size())
            .map(index -> sorted.read(index, new Int128()).toBigInteger())
            .toList();
    assertThat(found).isEqualTo(numbers.stream().distinct().sorted().toList());
    for (int index = 0; index < size; index++) {
      assertThat(found.get(moved[index])).isEqualTo(numbers.get(index));
    }
  }

  private static int check(
      ScaledArithmetic.Operation operation, BigInteger left, BigInteger right, BigInteger exact) {
    Int128 result = Int128.of(left);
    if (!operation.apply(result, Int128.of(right))) {
      return 0;
    }
    assertThat(result.toBigInteger()).isEqualTo(exact);
    return 1;
  }

  private BigInteger number(int mostBits) {
    BigInteger size = new BigInteger(random.nextInt(mostBits + 1), random);
    return random.nextBoolean() ? size : size.negate();
  }

  /** At or just beside the middle between two doubles. */
  private BigInteger nearTie(int scale, long count) {
    BigInteger middle = new BigInteger(54, random).setBit(53).setBit(0);
    BigInteger tie = middle.multiply(BigInteger.TEN.pow(scale)).multiply(BigInteger.valueOf(count));
    return tie.shiftRight(Math.max(0, tie.bitLength() - 125))
        .add(BigInteger.valueOf(random.nextInt(-1, 2)));
  }
}
