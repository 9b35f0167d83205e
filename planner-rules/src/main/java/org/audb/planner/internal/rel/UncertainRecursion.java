package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Recursion;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Fixpoint;
import org.audb.planner.internal.exec.Operator;

/** Runs WITH RECURSIVE, over ordinary relations. */
public final class UncertainRecursion extends Recursion implements UncertainRel {
  public UncertainRecursion(RelTraitSet traits, List<RelNode> inputs, Recursion model) {
    super(traits, inputs.get(0), inputs.get(1), model.work(), model.all(), model.getRowType());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainRecursion(traits, inputs, this);
  }

  @Override
  public Operator compile() {
    if (Certainty.of(this).uncertain()) {
      throw AuException.unsupported("WITH RECURSIVE");
    }
    List<ValueType> types = types(getRowType());
    List<ValueType> workTypes = types(work().getRowType());
    for (RelDataTypeField field : work().getRowType().getFieldList()) {
      ValueType made = types.get(field.getIndex());
      ValueType read = workTypes.get(field.getIndex());
      if (!made.equals(read) && !(made.isInteger() && read.isInteger())) {
        throw new AuException(
            Category.INVALID_QUERY,
            "The column '"
                + field.getName()
                + "' of '"
                + work().name()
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
        work().binding(),
        types,
        workTypes,
        all());
  }

  private static List<ValueType> types(RelDataType rowType) {
    return RelOptUtil.getFieldTypeList(rowType).stream().map(SqlTypes::toValueType).toList();
  }
}
