package org.audb.planner.internal.rel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.aggregate.ProductSums;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.rex.ExpressionCompiler;

/**
 * Has an aggregate's input give the two factors of a product that is only summed or averaged, so
 * that {@link ProductSums} can do without the column of products.
 */
final class ProductArguments {
  /** The first factor stands in the product's place, and the second at the end. */
  private record Product(int second, Expression value) {}

  private final RelNode input;
  private final Map<Integer, Product> products = new HashMap<>();

  ProductArguments(Aggregate aggregate) {
    if (!(aggregate.getInput() instanceof UncertainProject project)) {
      input = aggregate.getInput();
      return;
    }
    List<RexNode> columns = new ArrayList<>(project.getProjects());
    for (int place = 0; place < project.getProjects().size(); place++) {
      if (columns.get(place) instanceof RexCall call
          && isExactProduct(call)
          && isOnlySummed(aggregate, place)) {
        List<RexNode> factors = call.getOperands();
        // A square has tighter bounds than a product of two values.
        int second = factors.get(0).equals(factors.get(1)) ? place : columns.size();
        columns.set(place, factors.get(0));
        columns.addAll(second == place ? List.of() : factors.subList(1, 2));
        List<RexNode> operands =
            List.of(
                new RexInputRef(place, factors.get(0).getType()),
                new RexInputRef(second, factors.get(1).getType()));
        products.put(
            place,
            new Product(second, ExpressionCompiler.compile(call.clone(call.getType(), operands))));
      }
    }
    input =
        products.isEmpty()
            ? project
            : project.copy(
                project.getTraitSet(),
                project.getInput(),
                columns,
                RexUtil.createStructType(project.getCluster().getTypeFactory(), columns));
  }

  /** What to compile in place of the aggregate's input. */
  RelNode input() {
    return input;
  }

  /** Evaluates a call of the aggregate on the rows of that input. */
  Column evaluate(
      AggregateCall call,
      CompiledCall plain,
      AuRelation rows,
      Grouping grouping,
      Execution execution) {
    Product product = call.getArgList().isEmpty() ? null : products.get(call.getArgList().get(0));
    if (product == null) {
      return plain.evaluate(rows, grouping, execution.budget());
    }
    int place = call.getArgList().get(0);
    Column result =
        ProductSums.of(
            grouping,
            Objects.requireNonNull(AggregateFunctions.ruleOf(call)),
            SqlTypes.toValueType(call.getType()),
            List.of(rows.column(place), rows.column(product.second)),
            some -> product.value.evaluate(rows.gather(some), execution),
            execution.budget());
    if (result != null) {
      return result;
    }
    List<Column> columns = new ArrayList<>(rows.columns());
    columns.set(place, product.value.evaluate(rows, execution));
    return plain.evaluate(rows.withColumns(columns), grouping, execution.budget());
  }

  private static boolean isExactProduct(RexCall call) {
    if (!call.isA(SqlKind.TIMES)
        || ScalarFunctions.calls(call, operator -> !operator.isDeterministic())) {
      return false;
    }
    ValueType type = SqlTypes.toValueType(call.getType());
    List<ValueType> factors =
        call.getOperands().stream().map(factor -> SqlTypes.toValueType(factor.getType())).toList();
    return type.kind() == ValueType.Kind.DECIMAL
        && factors.stream().allMatch(ValueType::isExactNumber)
        && factors.stream().mapToInt(ValueType::scale).sum() == type.scale();
  }

  private static boolean isOnlySummed(Aggregate aggregate, int place) {
    return !aggregate.getGroupSet().get(place)
        && aggregate.getAggCallList().stream()
            .filter(
                call ->
                    call.getArgList().contains(place)
                        || call.getCollation().getKeys().contains(place))
            .allMatch(ProductArguments::isPlainSum);
  }

  private static boolean isPlainSum(AggregateCall call) {
    Function function =
        AggregateFunctions.isGrouping(call) ? null : AggregateFunctions.ruleOf(call);
    return (function == Function.SUM || function == Function.AVG)
        && !call.isDistinct()
        && !call.hasFilter();
  }
}
