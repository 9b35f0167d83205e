package org.audb.core.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.core.internal.relation.RandomTable.GROUP;
import static org.audb.core.internal.relation.RandomTable.KEY;
import static org.audb.core.internal.relation.RandomTable.VALUE;
import static org.audb.core.internal.relation.TestEnvironment.UNLIMITED;
import static org.audb.core.internal.value.ValueType.BIGINT;

import java.util.List;
import java.util.Random;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Aggregator.Percentile;
import org.audb.core.internal.expression.Arithmetic;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.relation.RelationAssertions;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductSumsTest {
  private static final ValueType TYPE = ValueType.decimal(2);

  @ParameterizedTest
  @CsvSource({
    "-1, 5, 0.05, 0, false",
    "0, 5, 0, 0, true",
    "0, 900, 0.1, 0.9, true",
    "0, 1100, 0, 0, false",
    "0, 3, 0.5, 0, false",
    "50000, 9, 0.05, 0.1, true"
  })
  void givesWhatAColumnOfProductsDoes(
      int beyondThreshold, int groups, double doubt, double nulls, boolean serves) {
    Shape shape =
        new Shape(Column.MANY_ROWS + beyondThreshold, groups, 4000, 9, doubt, doubt, nulls);
    AuRelation table = RandomTable.of(shape, TYPE, groups < 10, new Random(groups)).relation();
    Term large =
        new Arithmetic(BIGINT, BIGINT, BIGINT)
            .multiply()
            .call(List.of(Terms.column(KEY), Terms.literal(BIGINT, 987_654_321_987_654L)));
    AuRelation factors =
        table.withColumns(
            List.of(Terms.toExpression(large).evaluate(table, UNLIMITED), table.column(VALUE)));
    Expression product =
        Terms.toExpression(
            new Arithmetic(TYPE, BIGINT, TYPE)
                .multiply()
                .call(List.of(Terms.column(0), Terms.column(1))));
    Budget budget = UNLIMITED.budget();
    Grouping grouping = Grouping.of(List.of(table.column(GROUP)), table.multiplicities(), budget);
    List<Column> products = List.of(product.evaluate(factors, UNLIMITED));

    for (Function function : List.of(Function.SUM, Function.AVG)) {
      Column found =
          ProductSums.of(
              grouping,
              function,
              TYPE,
              factors.columns(),
              rows -> product.evaluate(factors.gather(rows), UNLIMITED),
              budget);
      assertThat(found != null).isEqualTo(serves);
      if (serves) {
        Aggregator call = new Aggregator(function, products, false, null, TYPE, Percentile.MEDIAN);
        RelationAssertions.assertSame(found, Aggregation.of(grouping, call, budget));
      }
    }
  }
}
