package org.audb.planner.internal.enumerable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.text.DecimalMark;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.catalog.TextSource;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.exec.QueryFacts;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rel.UncertainScan;
import org.jspecify.annotations.Nullable;

/** Uncertain operators, compiled to run inside a plan of Calcite's. */
public final class EmbeddedPlan {
  private final Operator operator;
  private final List<StoredTable> tables = new ArrayList<>();
  private final Map<Integer, RelDataType> parameters = new HashMap<>();

  /** The operators must all be uncertain ones. */
  public EmbeddedPlan(RelNode physical) {
    operator = UncertainRel.compile(physical);
    survey(physical);
  }

  /** The whole answer, with its bounds. */
  public AuRelation run(DataContext context, Budget budget) {
    return run(context, budget, Map.of(), UnaryOperator.identity());
  }

  /**
   * @param inputs the rows of the plan's work tables, by binding
   * @param reading what is read of each stored table
   */
  AuRelation run(
      DataContext context,
      Budget budget,
      Map<Integer, AuRelation> inputs,
      UnaryOperator<AuRelation> reading) {
    Map<Integer, AuRelation> bindings = new HashMap<>(inputs);
    for (StoredTable table : tables) {
      bindings.computeIfAbsent(table.binding(), binding -> reading.apply(load(table, budget)));
    }
    List<@Nullable Object> values = new ArrayList<>();
    parameters.forEach(
        (index, type) -> {
          values.addAll(Collections.nCopies(Math.max(0, index + 1 - values.size()), null));
          values.set(index, CalciteCall.parameter(context, index, type));
        });
    return operator.run(
        new Execution(budget, values, context, bindings)
            .knowing(new QueryFacts(this::decimalMark, false)));
  }

  private DecimalMark decimalMark() {
    return tables.stream()
        .map(table -> TextSource.markOf(table.unwrapOrThrow(RelationTable.class)))
        .reduce(DecimalMark::or)
        .orElse(DecimalMark.UNSEEN);
  }

  private static AuRelation load(StoredTable table, Budget budget) {
    NamedRelation contents = table.unwrapOrThrow(RelationTable.class).load(budget);
    requireSame(table.heading(), contents.heading());
    return contents.relation();
  }

  /** A Calcite statement has told its caller its columns, and cannot be planned again. */
  public static void requireSame(Heading prepared, Heading found) {
    if (!prepared.equals(found)) {
      throw new AuException(
          Category.IO,
          "A table's columns have changed since the statement was prepared; prepare it again");
    }
  }

  private void survey(RelNode rel) {
    if (rel instanceof UncertainScan scan) {
      tables.add(scan.getTable().unwrapOrThrow(StoredTable.class));
    }
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitDynamicParam(RexDynamicParam parameter) {
            parameters.put(parameter.getIndex(), parameter.getType());
            return parameter;
          }
        });
    rel.getInputs().forEach(this::survey);
  }
}
