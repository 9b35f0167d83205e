package org.audb.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.core.internal.relation.RandomTable.KEY;
import static org.audb.core.internal.relation.RandomTable.VALUE;
import static org.audb.core.internal.relation.RelationAssertions.assertSame;
import static org.audb.core.internal.relation.TestEnvironment.UNLIMITED;
import static org.audb.core.internal.value.ValueType.BIGINT;
import static org.audb.core.internal.value.ValueType.DOUBLE;
import static org.audb.core.internal.value.ValueType.TEXT;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Terms on many rows, against the same terms on parts that are too small for a kernel. */
class KernelTest {
  private static final Arithmetic WHOLE = new Arithmetic(BIGINT, BIGINT, BIGINT);
  private static final Term FIRST = Terms.column(KEY);
  private static final Term SECOND = Terms.column(VALUE);
  private static final Term QUOTIENT = WHOLE.divide().call(List.of(FIRST, SECOND));
  private static final Term NOT_ZERO = Comparison.NOT_EQUAL.of(SECOND, number(0));

  @ParameterizedTest
  @CsvSource({"-1, 70, 0.05", "0, 70, 0", "0, 1000, 0.05", "0, 9000, 0.6", "50001, 70, 0.05"})
  void givesWhatTheGeneralTermsDo(int beyondThreshold, int keys, double doubt) {
    AuRelation table = table(Column.MANY_ROWS + beyondThreshold, keys, doubt);
    for (Term term : Stream.concat(values().stream(), conditions().stream()).toList()) {
      assertSame(Terms.toExpression(term).evaluate(table, UNLIMITED), inParts(term, table));
    }
    for (Term term : conditions()) {
      assertThat(Terms.toExpression(term).senses(table, UNLIMITED))
          .isEqualTo(Selection.senses(inParts(term, table)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 0.6})
  void longDecimalsGiveWhatTheyDoInParts(double doubt) {
    AuRelation table = table(Column.MANY_ROWS, 9000, doubt);
    ValueType fine = ValueType.decimal(18);
    Term factor = Terms.literal(fine, new BigDecimal("0.123456789012345675"));
    Term scaled = new Arithmetic(fine, BIGINT, fine).multiply().call(List.of(FIRST, factor));
    Term sum = new Arithmetic(fine, fine, BIGINT).add().call(List.of(scaled, SECOND));
    Column sums = evaluate(sum, table);

    assertSame(sums, inParts(sum, table));
    for (int places : new int[] {-1, 2, 17}) {
      Column rounded =
          evaluate(
              new NumberRules(fine, fine).round(RoundingMode.HALF_UP, places).call(sum), table);
      for (int row = 0; row < table.size(); row += 7) {
        BigDecimal bound = (BigDecimal) sums.value(row).lb();
        assertThat(rounded.value(row).lb())
            .isEqualTo(
                bound == null ? null : bound.setScale(places, RoundingMode.HALF_UP).setScale(18));
      }
    }
  }

  @Test
  void runsTheKernelsOfAllTheseTerms() {
    Rows rows = new Rows(table(Column.MANY_ROWS, 70, 0.05), UNLIMITED);
    for (Term term : Stream.concat(values().stream(), conditions().stream()).toList()) {
      assertThat(KernelRun.of(term, rows).column()).isNotNull();
    }
  }

  @Test
  void failsOnlyWhereNoGuardProtects() {
    AuRelation table = table(Column.MANY_ROWS, 70, 0.05);
    Term byZero = Terms.once(WHOLE.divide().call(List.of(number(1), number(0))));
    Term never = Comparison.LESS.of(FIRST, number(0));

    assertSame(evaluate(choice(never, byZero, FIRST), table), table.column(KEY));
    for (Term term :
        List.of(
            QUOTIENT,
            choice(NOT_ZERO, byZero, FIRST),
            Logic.or(List.of(NOT_ZERO, Logic.isNull(QUOTIENT))))) {
      assertThatThrownBy(() -> evaluate(term, table)).hasMessageContaining("by zero");
    }
  }

  private static List<Term> values() {
    Term real = Casts.between(BIGINT, DOUBLE).call(SECOND);
    Term less = Comparison.LESS.of(FIRST, SECOND);
    return List.of(
        WHOLE.multiply().call(List.of(FIRST, SECOND)),
        // Only the greatest values give a result that needs a dictionary.
        WHOLE.multiply().call(List.of(SECOND, number(68_000_000_000_000_000L))),
        choice(NOT_ZERO, QUOTIENT, FIRST),
        Choices.firstTrue(
            TEXT, List.of(less, NOT_ZERO), List.of(text("less"), text(null), text("else"))),
        Choices.coalesce(BIGINT, List.of(SECOND, FIRST)),
        WHOLE.divide().call(List.of(FIRST, Choices.nullIf(SECOND, number(0)))),
        Choices.greatest(BIGINT, List.of(FIRST, SECOND, number(20))),
        RealRules.power().call(List.of(real, Terms.literal(DOUBLE, 2.0))),
        Terms.functionOf(KEY, WHOLE.remainder().call(List.of(FIRST, number(7)))),
        Terms.functionOf(VALUE, Casts.between(BIGINT, TEXT).call(SECOND)));
  }

  private static List<Term> conditions() {
    RangeSet<InSet.Member> set = TreeRangeSet.create();
    for (long start : new long[] {-9, 3, 20}) {
      set.add(Range.closedOpen(member(start), member(start + 8)));
    }
    Term less = Comparison.LESS.of(FIRST, SECOND);
    Term large =
        Comparison.GREATER_OR_EQUAL.of(
            QUOTIENT, Terms.literal(ValueType.decimal(1), new BigDecimal("1.5")));
    return List.of(
        Comparison.EQUAL.of(SECOND, Terms.literal(DOUBLE, 7.0)),
        Logic.and(List.of(NOT_ZERO, large, Logic.not(less))),
        Logic.or(List.of(less, InSet.of(SECOND, set, null), Comparison.LESS.of(FIRST, number(9)))),
        Logic.and(List.of(InSet.of(SECOND, set, true), Logic.not(Logic.isTrue(less)))),
        Logic.or(List.of(Logic.isNull(SECOND), Logic.isFalse(less))));
  }

  private static Column inParts(Term term, AuRelation table) {
    List<Column> parts = new ArrayList<>();
    for (int from = 0; from < table.size(); from += 10_000) {
      parts.add(
          evaluate(
              term,
              table.gather(
                  IntStream.range(from, Math.min(table.size(), from + 10_000)).toArray())));
    }
    return Columns.concat(parts.get(0).type(), parts);
  }

  private static Column evaluate(Term term, AuRelation table) {
    return Terms.toExpression(term).evaluate(table, UNLIMITED);
  }

  private static AuRelation table(int rows, int keys, double doubt) {
    return RandomTable.of(
            new Shape(rows, 1, keys, 3, doubt, doubt, 0.1), BIGINT, false, new Random(1))
        .relation();
  }

  private static Term choice(Term test, Term then, Term otherwise) {
    return Choices.firstTrue(BIGINT, List.of(test), List.of(then, otherwise));
  }

  private static InSet.Member member(long value) {
    return new InSet.Member(BigDecimal.valueOf(value));
  }

  private static Term number(long value) {
    return Terms.literal(BIGINT, value);
  }

  private static Term text(String value) {
    return Terms.literal(TEXT, value);
  }
}
