package org.audb.planner.internal.fallback;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Constructs;
import org.audb.dialect.internal.type.CalciteRows;
import org.audb.planner.internal.exec.CalciteFaults;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.UncertainRel;

/** A part of a plan that Calcite runs. Its inputs are ordinary, and come in through bridges. */
public final class CalciteFallback extends AbstractRelNode implements UncertainRel {
  private final String construct;
  private final CalcitePlan plan;
  private final TextCalls textCalls;
  private final List<RelNode> inputs;

  /**
   * @param construct names the part for the user
   * @param part logical operators, in which a {@link Bridge} stands for each input
   */
  CalciteFallback(String construct, RelNode part, List<RelNode> inputs) {
    this(construct, part, new TextCalls(), inputs);
  }

  /** The same, for a part in which some calls have been replaced. */
  CalciteFallback(String construct, RelNode part, TextCalls textCalls, List<RelNode> inputs) {
    this(part, part.getCluster().traitSet(), construct, plan(construct, part), textCalls, inputs);
  }

  private CalciteFallback(
      RelNode model,
      RelTraitSet traits,
      String construct,
      CalcitePlan plan,
      TextCalls textCalls,
      List<RelNode> inputs) {
    super(model.getCluster(), traits);
    this.construct = construct;
    this.plan = plan;
    this.textCalls = textCalls;
    this.inputs = new ArrayList<>(inputs);
    this.rowType = model.getRowType();
  }

  /** A whole plan of another cluster, as a leaf of a plan in this one. */
  public static RelNode of(RelOptCluster cluster, RelNode whole) {
    String construct = Constructs.nameOf(whole);
    RelNode model = LogicalValues.createEmpty(cluster, whole.getRowType());
    return new CalciteFallback(
        model, cluster.traitSet(), construct, plan(construct, whole), new TextCalls(), List.of());
  }

  @Override
  public List<RelNode> getInputs() {
    return List.copyOf(inputs);
  }

  @Override
  public void replaceInput(int index, RelNode input) {
    inputs.set(index, input);
    recomputeDigest();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> others) {
    return new CalciteFallback(this, traits, construct, plan, textCalls, others);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    for (int index = 0; index < inputs.size(); index++) {
      writer.input(Bridge.nameOf(index), inputs.get(index));
    }
    return writer.item("plan", plan.description());
  }

  @Override
  public Operator compile() {
    List<Operator> sources = inputs.stream().map(input -> UncertainRel.compile(input)).toList();
    List<RelDataType> types = inputs.stream().map(RelNode::getRowType).toList();
    return execution -> {
      Map<String, Object> bridges = new HashMap<>(textCalls.bind(execution));
      for (int index = 0; index < sources.size(); index++) {
        AuRelation rows = Copies.guessWorld(sources.get(index).run(execution), execution.budget());
        bridges.put(
            Bridge.nameOf(index),
            CalciteRows.enumerate(types.get(index), rows, execution.budget()));
      }
      try {
        return plan.run(execution.dataContext(), bridges, execution.budget());
      } catch (RuntimeException | ExceptionInInitializerError e) {
        throw CalciteFaults.explain(e, Category.BAD_DATA, construct + " failed");
      }
    };
  }

  private static CalcitePlan plan(String construct, RelNode part) {
    try {
      return new CalcitePlan(part);
    } catch (RuntimeException | AssertionError e) {
      throw new AuException(Category.UNSUPPORTED, construct + " is not supported in this form", e);
    }
  }
}
