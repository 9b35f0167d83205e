package org.audb.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.core.internal.value.ValueType.BIGINT;

import java.util.List;
import org.audb.core.internal.value.AuValue;
import org.junit.jupiter.api.Test;

/** Which failures of a function are errors, and what the others leave behind. */
class FailureTest {
  private static final Arithmetic WHOLE = new Arithmetic(BIGINT, BIGINT, BIGINT);
  private static final Term X = Terms.column(0);
  private static final Term SHARE = WHOLE.divide().call(List.of(number(12), X));
  private static final Term SQUARE = WHOLE.square().call(X);
  private static final AuValue UP_TO_HUGE = new AuValue(1L, 2L, 1L << 40, false);

  private final Evaluation evaluation = new Evaluation();

  @Test
  void theGuessWorldFails() {
    assertThatThrownBy(() -> of(SHARE, new AuValue(0L, 0L, 3L, false), true))
        .hasMessageContaining("by zero");
  }

  @Test
  void anotherWorldThatFailsHasNoAnswer() {
    AuValue share = of(SHARE, new AuValue(0L, 2L, 3L, false), true);
    assertThat(List.of(share.lb(), share.guess(), share.maybeNull()))
        .containsExactly(4L, 6L, false);
    assertThat(evaluation.remarks().hasUndeclaredNulls()).isFalse();
  }

  @Test
  void aValueThatFailsInAllItsWorldsIsNull() {
    assertThat(of(SHARE, AuValue.certain(0L), false).isAlwaysNull()).isTrue();
    assertThat(evaluation.remarks().hasUndeclaredNulls()).isTrue();
  }

  @Test
  void aGuardKeepsRowsFromABranch() {
    Term positive = Comparison.GREATER.of(X, number(0));
    Term guarded = Choices.firstTrue(BIGINT, List.of(positive), List.of(SHARE, number(-1)));
    assertThat(of(guarded, AuValue.certain(0L), true)).isEqualTo(AuValue.certain(-1L));
  }

  @Test
  void aBoundThatOverflowsIsAnError() {
    assertThatThrownBy(() -> of(SQUARE, UP_TO_HUGE, true)).hasMessageContaining("in a bound");
  }

  @Test
  void behindAnUncertainGuardItIsMissing() {
    Term small = Comparison.LESS.of(X, number(100));
    Term guarded = Choices.firstTrue(BIGINT, List.of(small), List.of(SQUARE, number(0)));
    assertThat(of(guarded, UP_TO_HUGE, true)).isEqualTo(new AuValue(0L, 4L, null, false));
  }

  private AuValue of(Term term, AuValue x, boolean guessed) {
    return evaluation.of(term, List.of(BIGINT), List.of(List.of(x)), guessed).get(0);
  }

  private static Term number(long value) {
    return Terms.literal(BIGINT, value);
  }
}
