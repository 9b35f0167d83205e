package org.audb.test.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.audb.core.internal.value.AuValue;
import org.audb.planner.internal.engine.EngineOptions;
import org.junit.jupiter.api.Test;

/** The oracle must fail on answers that are wrong. */
class OracleTest {
  private static final String SQL = "SELECT id, v + k AS x FROM n";

  @Test
  void acceptsTheTrueAnswer() {
    tampered(row -> row).expectTightest().check(SQL);
  }

  @Test
  void findsBoundsThatAreTooNarrow() {
    assertFault(
        value(
            x ->
                new AuValue(
                    x.guess() == null ? x.lb() : x.guess(), x.guess(), x.ub(), x.maybeNull())),
        "unsound");
  }

  @Test
  void findsAMissingNullFlag() {
    assertFault(
        value(x -> x.guess() == null ? x : new AuValue(x.lb(), x.guess(), x.ub(), false)),
        "unsound");
  }

  @Test
  void findsAnOptionalRowCalledCertain() {
    assertFault(row -> new AuRow(row.values(), row.sg(), row.sg(), row.ub()), "too few rows");
  }

  @Test
  void findsTooFewCopies() {
    assertFault(
        row -> new AuRow(row.values(), row.lb(), row.sg(), Math.max(1, row.sg())), "no result row");
  }

  @Test
  void findsAWrongGuess() {
    assertFault(value(x -> new AuValue(x.lb(), x.ub(), x.ub(), x.maybeNull())), "wrong guesses");
  }

  @Test
  void findsDoubtOnCertainData() {
    assertFault(row -> new AuRow(row.values(), 0, row.sg(), row.ub()), "doubt on certain data");
  }

  @Test
  void findsLooseBoundsOnRequest() {
    UnaryOperator<AuRow> widen =
        value(
            x ->
                x.isPoint() ? x : new AuValue(x.lb(), x.guess(), (Long) x.ub() + 1, x.maybeNull()));
    tampered(widen).withoutUnboundedEnds().check(SQL);
    assertThatThrownBy(() -> tampered(widen).expectTightest().check(SQL))
        .hasMessageContaining("loose bounds");
  }

  @Test
  void findsADisagreementWithDuckDb() {
    assertThatThrownBy(() -> new Oracle().check(SQL + " -- duckdb: SELECT id, v - k FROM n"))
        .hasMessageContaining("DuckDB gives");
  }

  @Test
  void soundnessNeedsAnAssignmentAndNotJustACover() {
    AuRow wide = new AuRow(List.of(new AuValue(1L, 1L, 3L, false)), 0, 1, 1);
    AuRow narrow = new AuRow(List.of(AuValue.certain(1L)), 1, 1, 1);
    List<AuRow> result = List.of(wide, narrow);
    assertThat(Assignment.obstacle(result, List.of(List.of(1L), List.of(3L)))).isNull();
    assertThat(Assignment.obstacle(result, List.of(List.of(1L), List.of(2L), List.of(3L))))
        .isNotNull();
    assertThat(Assignment.obstacle(List.of(narrow, narrow), List.of(List.of(1L)))).isNotNull();
  }

  @Test
  void enumeratesEachWorldOnce() {
    AuRow row = new AuRow(List.of(AuValue.certain(0L), new AuValue(1L, 1L, 2L, true)), 0, 1, 2);
    AuTable table =
        new AuTable("n", List.of(Domain.ID, Domain.integers("v", 0, 5)), true, List.of(row));
    assertThat(Worlds.upTo(100, new Database(List.of(table)), new Random(1)))
        .hasSize(1 + 3 + 9)
        .doesNotHaveDuplicates();
  }

  private static UnaryOperator<AuRow> value(UnaryOperator<AuValue> change) {
    return row -> row.with(1, change.apply(row.values().get(1)));
  }

  private static void assertFault(UnaryOperator<AuRow> change, String fault) {
    assertThatThrownBy(() -> tampered(change).databases(40).check(SQL))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(fault);
  }

  private static Oracle tampered(UnaryOperator<AuRow> change) {
    AuEngine engine = AuEngine.inMemory(EngineOptions.DEFAULT);
    return new Oracle()
        .engine(
            (database, sql) ->
                new Answer(engine.run(database, sql).rows().stream().map(change).toList(), false));
  }
}
