package org.audb.core.internal.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;

class PresentationTest {
  private static final Coding WHOLE = Coding.of(ValueType.BIGINT);

  private final Budget budget = Budget.unlimited();
  private final Column values =
      Column.of(
          WHOLE,
          new long[] {Codes.NO_LOWER, 1, 7},
          new long[] {3, Codes.NULL, 7},
          new long[] {5, 3, 7},
          new boolean[] {false, true, false});
  private final AuRelation rows =
      new AuRelation(
          List.of(values),
          Multiplicities.of(new long[] {0, 1, 1}, new long[] {0, 1, 2}, new long[] {1, 1, 3}),
          Column.certain(WHOLE, new long[] {2, 2, 1}));

  @Test
  void rowsComeByPositionWithTheGuessWorldFirst() {
    NamedRelation answer = Presentation.finish(heading(true, true), rows, budget);
    assertThat(columns(ResultForm.TEXT, answer))
        .containsExactly(
            "x: 7 [1/NULL/3]? [*/3/5]", "row_pos: 1 2 2", "row: (1,2,3) certain possible");
  }

  @Test
  void theBoundsFormHasItsColumnsInOrder() {
    assertThat(columns(ResultForm.BOUNDS, new NamedRelation(heading(true, true), rows)))
        .containsExactly(
            "x: 3 null 7",
            "x_lb: null 1 7",
            "x_ub: 5 3 7",
            "row_pos: 2 2 1",
            "row_pos_lb: 2 2 1",
            "row_pos_ub: 2 2 1",
            "row_lb: 0 1 1",
            "row_sg: 0 1 2",
            "row_ub: 1 1 3",
            "x_maybe_null: false true false");
  }

  @Test
  void theGuessFormRepeatsEachRowAsOftenAsItIsGuessed() {
    assertThat(columns(ResultForm.GUESS, new NamedRelation(heading(true, false), rows)))
        .containsExactly("x: null 7 7");
  }

  @Test
  void sharesTheAnswersArrays() {
    List<ResultColumn> columns =
        Presentation.present(
            ResultForm.BOUNDS, new NamedRelation(heading(true, false), rows), budget);
    assertThat(columns.get(0).values().guess()).isSameAs(values.guess());
    assertThat(columns.get(2).values().guess()).isSameAs(values.ub());
  }

  @Test
  void neverDropsBoundsSilently() {
    assertThatThrownBy(() -> Presentation.finish(heading(false, false), rows, budget))
        .hasMessageContaining("x holds a range");
  }

  private static Heading heading(boolean bounded, boolean ordered) {
    return new Heading(
        List.of(new Heading.Field("x", ValueType.BIGINT, true, bounded)), true, ordered);
  }

  private List<String> columns(ResultForm form, NamedRelation answer) {
    return Presentation.present(form, answer, budget).stream()
        .map(
            column ->
                IntStream.range(0, column.size())
                    .mapToObj(row -> " " + column.get(row))
                    .reduce(column.name() + ":", String::concat))
        .toList();
  }
}
