package org.audb.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arithmetic on long decimals against the same on {@link BigDecimal}. */
class WideCallTest {
  private static final int ROWS = 400;
  private static final ValueType LEFT = ValueType.decimal(16);
  private static final ValueType RIGHT = ValueType.decimal(2);
  private static final Environment ENVIRONMENT =
      new Environment() {
        @Override
        public Budget budget() {
          return Budget.unlimited();
        }

        @Override
        public Object parameter(int index) {
          throw new UnsupportedOperationException();
        }
      };

  @ParameterizedTest
  @CsvSource({"30, 20", "61, 8", "62, 60", "63, 50", "80, 40"})
  void givesWhatTheGeneralRuleGives(int leftBits, int rightBits) {
    Random random = new Random(leftBits);
    Column left = column(LEFT, leftBits, random);
    Column right = column(RIGHT, rightBits, random);
    List<Column> both = List.of(left, right);
    compare(new Arithmetic(LEFT, LEFT, RIGHT).add(), both);
    compare(new Arithmetic(LEFT, LEFT, RIGHT).subtract(), both);
    compare(new Arithmetic(LEFT, LEFT, RIGHT).divide(), both);
    compare(new Arithmetic(ValueType.decimal(18), LEFT, RIGHT).multiply(), both);
    compare(new Arithmetic(ValueType.decimal(4), RIGHT, RIGHT).square(), List.of(right));
  }

  private static void compare(Rule rule, List<Column> arguments) {
    AuRelation input = new AuRelation(arguments, Multiplicities.ones(ROWS));
    Rows rows = new Rows(input, ENVIRONMENT);
    assertThat(values(rule.apply(arguments, rows)))
        .isEqualTo(values(new BoxedCall(rule, arguments, rows).run()));
  }

  private static List<AuValue> values(Column column) {
    return IntStream.range(0, ROWS).mapToObj(column::value).toList();
  }

  /** Points, NULLs, ranges across zero and open ends. No guess is zero. */
  private static Column column(ValueType type, int bits, Random random) {
    ColumnBuilder builder = new ColumnBuilder(type);
    for (int row = 0; row < ROWS; row++) {
      List<BigDecimal> ends =
          Stream.generate(() -> new BigInteger(bits, random).setBit(0))
              .map(
                  size ->
                      new BigDecimal(random.nextInt(4) == 0 ? size.negate() : size, type.scale()))
              .limit(3)
              .sorted()
              .toList();
      int kind = random.nextInt(12);
      if (kind < 5) {
        builder.addCertain(kind == 0 ? null : ends.get(0));
      } else {
        builder.add(
            new AuValue(
                kind == 5 ? null : ends.get(0),
                kind == 6 ? null : ends.get(1),
                kind == 7 ? null : ends.get(2),
                kind == 6 || kind == 8));
      }
    }
    return builder.build();
  }
}
