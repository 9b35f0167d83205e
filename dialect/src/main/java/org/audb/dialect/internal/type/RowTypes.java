package org.audb.dialect.internal.type;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;

/** Calcite row types for headings and result forms. */
public final class RowTypes {
  private RowTypes() {}

  /** The logical columns, without bounds. */
  public static RelDataType logical(RelDataTypeFactory factory, Heading heading) {
    return of(factory, ResultLayout.fields(heading, ResultForm.GUESS));
  }

  public static RelDataType of(RelDataTypeFactory factory, List<ResultField> fields) {
    RelDataTypeFactory.Builder row = factory.builder();
    for (ResultField field : fields) {
      row.add(field.name(), SqlTypes.toSqlType(factory, field.type(), field.nullable()));
    }
    return row.build();
  }

  /** The columns of a result form. Guesses and bounds keep the exact type of their source. */
  public static RelDataType of(
      RelDataTypeFactory factory, List<ResultField> fields, RelDataType source) {
    RelDataTypeFactory.Builder row = factory.builder();
    for (ResultField field : fields) {
      row.add(
          field.name(),
          field.hasSourceType()
              ? factory.createTypeWithNullability(
                  source.getFieldList().get(field.source()).getType(), field.nullable())
              : SqlTypes.toSqlType(factory, field.type(), field.nullable()));
    }
    return row.build();
  }
}
