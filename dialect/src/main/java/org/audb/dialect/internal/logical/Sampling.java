package org.audb.dialect.internal.logical;

import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/**
 * {@code WORLDS(q)} or {@code CHANCES(q)}. The input is the plan of {@code q} in one drawn world.
 * Like a {@link Collapse}, it gives an ordinary table, and no rule of algebra holds across it.
 */
public class Sampling extends SingleRel {
  private final Request request;

  /** Which of the two it is. */
  public enum Form {
    WORLDS,
    CHANCES
  }

  /**
   * What is asked of the worlds.
   *
   * @param options literals or parameters, by name: level, worlds and seed, each if given
   * @param keys the input's columns by which CHANCES tells rows apart
   * @param ordered whether {@code q} ends in ORDER BY
   */
  public record Request(
      Form form, Map<String, RexNode> options, List<Integer> keys, boolean ordered) {
    public static final String LEVEL = "level";
    public static final String WORLDS = "worlds";
    public static final String SEED = "seed";
  }

  public Sampling(RelTraitSet traits, RelNode input, Request request, RelDataType rowType) {
    super(input.getCluster(), traits, input);
    this.request = request;
    this.rowType = rowType;
  }

  public Request request() {
    return request;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Sampling(traits, sole(inputs), request, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    super.explainTerms(writer).item("to", request.form.name());
    request.options.forEach(writer::item);
    return writer
        .itemIf("keys", request.keys, request.form == Form.CHANCES)
        .item("columns", getRowType().getFieldNames());
  }
}
