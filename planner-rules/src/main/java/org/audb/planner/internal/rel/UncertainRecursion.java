package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.planner.internal.certainty.Certainty;
import org.audb.planner.internal.exec.Fixpoint;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.type.SqlTypes;

/** WITH RECURSIVE, over ordinary relations: the seed is on the left and the step on the right. */
public final class UncertainRecursion extends BiRel implements UncertainRel {
  private final UncertainWorkTable work;
  private final boolean all;

  public UncertainRecursion(
      RelNode seed, RelNode step, UncertainWorkTable work, boolean all, RelDataType rowType) {
    super(seed.getCluster(), seed.getCluster().traitSet(), seed, step);
    this.work = work;
    this.all = all;
    this.rowType = rowType;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainRecursion(inputs.get(0), inputs.get(1), work, all, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("name", work.name()).item("all", all);
  }

  @Override
  public Operator compile() {
    if (Certainty.of(this).uncertain()) {
      throw AuException.unsupported("WITH RECURSIVE");
    }
    List<ValueType> types = types(getRowType());
    List<ValueType> workTypes = types(work.getRowType());
    for (RelDataTypeField field : work.getRowType().getFieldList()) {
      ValueType made = types.get(field.getIndex());
      ValueType read = workTypes.get(field.getIndex());
      if (!made.equals(read) && !(made.isInteger() && read.isInteger())) {
        throw new AuException(
            Category.INVALID_QUERY,
            "The column '"
                + field.getName()
                + "' of '"
                + work.name()
                + "' starts as "
                + read
                + " and becomes "
                + made
                + "; CAST it to one type on both sides of the UNION");
      }
    }
    return new Fixpoint(
        UncertainRel.compile(left),
        UncertainRel.compile(right),
        work.binding(),
        types,
        workTypes,
        all);
  }

  private static List<ValueType> types(RelDataType rowType) {
    return RelOptUtil.getFieldTypeList(rowType).stream().map(SqlTypes::toValueType).toList();
  }
}
