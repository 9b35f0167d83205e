package org.audb.planner.internal.exec;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.DataContext;
import org.audb.core.internal.draw.DrawnWorld;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.core.internal.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan.
 *
 * @param dataContext what the parts that Calcite runs see
 * @param bindings relations that an operator hands to scans further down its plan, by number
 * @param drawn the world that this run is in, inside WORLDS or CHANCES
 */
public record Execution(
    Budget budget,
    List<@Nullable Object> parameters,
    DataContext dataContext,
    Map<Integer, AuRelation> bindings,
    QueryFacts facts,
    Remarks remarks,
    @Nullable DrawnWorld drawn)
    implements Environment {

  public Execution(
      Budget budget,
      List<@Nullable Object> parameters,
      DataContext dataContext,
      Map<Integer, AuRelation> bindings) {
    this(budget, parameters, dataContext, bindings, QueryFacts.NONE, new Remarks(), null);
  }

  public Execution knowing(QueryFacts known) {
    return new Execution(budget, parameters, dataContext, bindings, known, remarks, drawn);
  }

  /** The same run, with its remarks left where someone reads them. */
  public Execution telling(Remarks reader) {
    return new Execution(budget, parameters, dataContext, bindings, facts, reader, drawn);
  }

  public Execution inWorld(DrawnWorld world) {
    return new Execution(budget, parameters, dataContext, bindings, facts, remarks, world);
  }

  @Override
  public DrawnWorld world() {
    return Objects.requireNonNull(drawn, "No world is being drawn");
  }

  @Override
  public DecimalMark decimalMark() {
    return facts.decimalMark().get();
  }

  @Override
  public @Nullable Object parameter(int index) {
    return parameters.get(index);
  }

  public Execution bind(int number, AuRelation relation) {
    Map<Integer, AuRelation> extended =
        ImmutableMap.<Integer, AuRelation>builder()
            .putAll(bindings)
            .put(number, relation)
            .buildKeepingLast();
    return new Execution(budget, parameters, dataContext, extended, facts, remarks, drawn);
  }

  public AuRelation bound(int number) {
    return Objects.requireNonNull(bindings.get(number));
  }
}
