package org.audb.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.core.internal.relation.RandomTable.KEY;
import static org.audb.core.internal.relation.RandomTable.VALUE;
import static org.audb.core.internal.relation.RelationAssertions.assertSame;
import static org.audb.core.internal.relation.TestEnvironment.UNLIMITED;
import static org.audb.core.internal.value.ValueType.BIGINT;

import java.util.List;
import java.util.Random;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.relation.Selection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockwiseExpressionTest {
  private static final Arithmetic WHOLE = new Arithmetic(BIGINT, BIGINT, BIGINT);
  private static final Term FIRST = Terms.column(KEY);
  private static final Term SECOND = Terms.column(VALUE);

  @ParameterizedTest
  @CsvSource({"-1, 0.1", "0, 0", "77, 0.1"})
  void givesWhatWholeColumnsDo(int beyondThreshold, double doubt) {
    Shape shape =
        new Shape(BlockwiseExpression.MIN_ROWS + beyondThreshold, 1, 70, 3, doubt, doubt, 0.1);
    AuRelation table = RandomTable.of(shape, BIGINT, false, new Random(1)).relation();
    Term product = WHOLE.multiply().call(List.of(FIRST, SECOND));
    Term test = Logic.or(List.of(Comparison.LESS.of(FIRST, SECOND), Logic.isNull(SECOND)));
    Term choice = Choices.firstTrue(BIGINT, List.of(test), List.of(product, FIRST));
    // Only the greatest keys give a result that needs a dictionary.
    Term huge =
        WHOLE.multiply().call(List.of(FIRST, Terms.literal(BIGINT, 68_000_000_000_000_000L)));

    for (Term term : List.of(product, test, choice, huge)) {
      assertSame(
          inBlocks(term).evaluate(table, UNLIMITED),
          Terms.toExpression(term).evaluate(table, UNLIMITED));
    }
    assertSame(
        inBlocks(test).filter(table, table, UNLIMITED),
        Selection.filter(table, Terms.toExpression(test).evaluate(table, UNLIMITED)));
    Expression failing = inBlocks(WHOLE.divide().call(List.of(SECOND, FIRST)));
    assertThatThrownBy(() -> failing.evaluate(table, UNLIMITED)).hasMessageContaining("by zero");
  }

  private static BlockwiseExpression inBlocks(Term term) {
    return new BlockwiseExpression(Terms.toExpression(term), List.of(KEY, VALUE));
  }
}
