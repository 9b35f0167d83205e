package org.audb.planner.internal.enumerable;

import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.Enumerables;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.type.CalciteRows;
import org.jspecify.annotations.Nullable;

/** Yields an ordinary relation through linq4j. Calcite's generated code calls it. */
public final class RowSource {
  /** Computes the relation, whose multiplicities are ones. */
  @FunctionalInterface
  public interface Producer {
    /** The inputs are the rows of enumerable operators below. */
    AuRelation produce(DataContext context, List<Enumerable<?>> inputs, Budget budget);
  }

  private final RelDataType rowType;
  private final Producer producer;

  RowSource(RelDataType rowType, Producer producer) {
    this.rowType = rowType;
    this.producer = producer;
  }

  /** The rows, computed anew for each enumeration. As in Calcite, a row of one column is bare. */
  public Enumerable<?> rows(DataContext context, Enumerable<?>[] inputs) {
    Enumerable<@Nullable Object[]> rows =
        new AbstractEnumerable<>() {
          @Override
          public Enumerator<@Nullable Object[]> enumerator() {
            Budget budget = CalciteCall.budget(context);
            AuRelation relation = producer.produce(context, List.of(inputs), budget);
            // The time limit is for computing the rows, not for the caller who reads them.
            return CalciteRows.enumerate(rowType, relation, Budget.unlimited()).enumerator();
          }
        };
    return rowType.getFieldCount() == 1 ? Enumerables.slice0(rows) : rows;
  }

  /** The code that calls {@link #rows}, after the code that the block holds. */
  EnumerableRel.Result implement(
      EnumerableRelImplementor implementor, BlockBuilder block, List<Expression> inputs) {
    block.add(
        Expressions.return_(
            null,
            Expressions.call(
                implementor.stash(this, RowSource.class),
                "rows",
                implementor.getRootExpression(),
                Expressions.newArrayInit(Enumerable.class, inputs))));
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), rowType, JavaRowFormat.ARRAY),
        block.toBlock());
  }
}
