package org.audb.core.internal.join;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.core.internal.relation.RandomTable.GROUP;
import static org.audb.core.internal.relation.RandomTable.KEY;
import static org.audb.core.internal.relation.RandomTable.VALUE;
import static org.audb.core.internal.relation.RelationAssertions.assertSame;
import static org.audb.core.internal.relation.TestEnvironment.UNLIMITED;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.audb.core.internal.expression.Comparison;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.join.JoinCondition.Residual;
import org.audb.core.internal.join.JoinKey.Nulls;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.relation.TestEnvironment;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Joins that use an index, against those that test each pair of rows. */
class JoinTest {
  @ParameterizedTest
  @EnumSource(JoinKey.Comparison.class)
  void indexesFindThePairsThatATestDoes(JoinKey.Comparison comparison) {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      double doubt = seed % 3 * 0.2;
      Shape shape = new Shape(random.nextInt(80), 3, 40, 5, doubt, doubt, 0.2);
      AuRelation left = RandomTable.of(shape, ValueType.BIGINT, true, random).relation();
      AuRelation right = RandomTable.of(shape, ValueType.BIGINT, true, random).relation();
      for (int column : new int[] {GROUP, KEY, VALUE}) {
        assertAgree(left, right, column, comparison, seed % 2 == 0, seed % 4 == 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "30, 0", "30, 20", "20, 300", "66000, 4"})
  void lookUpsFindThePairsThatATestDoes(int lefts, int rights) {
    Random random = new Random(lefts + rights);
    for (int round = 0; round < (lefts > 1000 ? 3 : 24); round++) {
      List<Long> keys = new ArrayList<>();
      for (long key = 0; key < rights + round % 2 * 3; key++) {
        keys.add(key == 2 && round % 4 == 1 ? null : key * (round % 3 == 2 ? 1L << 40 : 1));
      }
      Collections.shuffle(keys, random);
      ValueType type = round % 3 == 0 ? ValueType.TEXT : ValueType.BIGINT;
      List<Long> probes = new ArrayList<>();
      for (int row = 0; row < lefts; row++) {
        probes.add(keys.isEmpty() ? Long.valueOf(1) : keys.get(random.nextInt(keys.size())));
      }
      AuRelation left = relation(type, probes);
      AuRelation right = relation(type, keys.subList(0, rights));
      assertAgree(left, right, 0, JoinKey.Comparison.EQUAL, round % 8 > 3, false);
      assertAgree(right, left, 0, JoinKey.Comparison.EQUAL, round % 8 > 3, false);
    }
  }

  @ParameterizedTest
  @EnumSource(JoinKey.Comparison.class)
  void filtersHashedPairsByTheRestOfTheCondition(JoinKey.Comparison comparison) {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Shape shape = new Shape(40, 5 + seed, 90, 30, seed % 2 * 0.3, 0.4, 0.2);
      AuRelation left = RandomTable.of(shape, ValueType.BIGINT, false, random).relation();
      AuRelation right = RandomTable.of(shape, ValueType.BIGINT, false, random).relation();
      List<JoinKey> keys = List.of(key(GROUP, JoinKey.Comparison.EQUAL), key(VALUE, comparison));
      Expression test =
          Terms.toExpression(Comparison.NOT_EQUAL.of(Terms.column(0), Terms.column(1)));
      Residual rest =
          seed % 3 == 0 ? null : new Residual(test, List.of(KEY), List.of(VALUE), false);

      assertSame(
          Join.of(left, right, new JoinCondition(List.of(keys), rest), false, false, UNLIMITED),
          Join.of(
              left, right, new JoinCondition(List.of(keys, keys), rest), false, false, UNLIMITED));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EQUAL", "LESS"})
  void refusesAQuadraticResultBeforeBuildingIt(JoinKey.Comparison comparison) {
    AuRelation table =
        relation(ValueType.BIGINT, LongStream.range(0, 3000).map(row -> row % 3).boxed().toList());
    JoinCondition condition = new JoinCondition(List.of(List.of(key(0, comparison))), null);
    TestEnvironment small = new TestEnvironment(new Budget(Duration.ZERO, 1 << 20));

    assertThatThrownBy(() -> Join.of(table, table, condition, false, false, small))
        .hasMessageStartingWith("The join of 3,000 and 3,000 rows would make at least 3,000,000")
        .hasMessageContaining("each row matches many");
  }

  private static JoinKey key(int column, JoinKey.Comparison comparison) {
    Expression side = Terms.toExpression(Terms.column(column));
    return new JoinKey(side, comparison, side, Nulls.MATCH_NOTHING, ValueType.BIGINT);
  }

  private static void assertAgree(
      AuRelation left,
      AuRelation right,
      int column,
      JoinKey.Comparison comparison,
      boolean padsLeft,
      boolean padsRight) {
    Expression side = Terms.toExpression(Terms.column(column));
    JoinKey key =
        new JoinKey(side, comparison, side, Nulls.MATCH_NOTHING, left.column(column).type());
    JoinCondition indexed = new JoinCondition(List.of(List.of(key)), null);
    Expression test =
        Terms.toExpression(
            Comparison.valueOf(comparison.name()).of(Terms.column(0), Terms.column(1)));
    // With two alternatives no pair is found by hashing.
    JoinCondition pairwise =
        new JoinCondition(
            List.of(List.of(), List.of()),
            new Residual(test, List.of(column), List.of(column), false));

    AuRelation expected = Join.of(left, right, pairwise, padsLeft, padsRight, UNLIMITED);
    assertSame(Join.of(left, right, indexed, padsLeft, padsRight, UNLIMITED), expected);
    Column exists = Marks.exists(left, right, indexed, UNLIMITED);
    assertSame(exists, Marks.exists(left, right, pairwise, UNLIMITED));
  }

  private static AuRelation relation(ValueType type, List<Long> keys) {
    ColumnBuilder column = new ColumnBuilder(type);
    for (Long key : keys) {
      column.addCertain(key == null || type.isNumber() ? key : key.toString());
    }
    return new AuRelation(List.of(column.build()), Multiplicities.ones(keys.size()));
  }
}
