package org.audb.dialect.internal.logical;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.relation.Heading;
import org.audb.dialect.internal.type.SqlTypes;

/**
 * Where an operator's output can be uncertain, whatever the data. It is known for logical and
 * uncertain operators alike, also inside a planner rule.
 *
 * @param uncertain whether an AU table is read or an uncertain value made; if not, the output is an
 *     ordinary relation
 * @param bounded the columns that can hold ranges; the others hold points
 */
public record Certainty(boolean uncertain, ImmutableBitSet bounded) {
  static final Certainty ORDINARY = new Certainty(false, ImmutableBitSet.of());

  /** A correlation variable that is set outside the operator counts as uncertain. */
  public static Certainty of(RelNode rel) {
    return new CertaintyAnalysis().of(rel);
  }

  /** Whether an expression over such a relation can have a range as its value. */
  public boolean isBounded(RexNode expression) {
    return new CertaintyAnalysis().isBounded(expression, this);
  }

  /** The heading of an answer with these columns. */
  public Heading toHeading(RelDataType rowType, boolean ordered) {
    List<Heading.Field> fields = new ArrayList<>();
    for (RelDataTypeField field : rowType.getFieldList()) {
      RelDataType type = field.getType();
      fields.add(
          new Heading.Field(
              field.getName(),
              SqlTypes.toValueType(type),
              type.isNullable(),
              bounded.get(field.getIndex())));
    }
    return new Heading(fields, uncertain, ordered);
  }
}
