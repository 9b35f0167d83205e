package org.audb.jdbc.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;

/** A statement's columns and parameters. */
public record Description(List<JdbcColumn> columns, List<JdbcType> parameters) {
  /** That of a result, whose parameters are past. */
  public static Description of(ResultRows rows) {
    return new Description(rows.columns(), List.of());
  }

  public Description mapTypes(UnaryOperator<JdbcType> change) {
    return new Description(
        columns.stream().map(column -> column.withType(change.apply(column.type()))).toList(),
        parameters.stream().map(change).toList());
  }

  public Meta.Signature toSignature(String sql) {
    List<ColumnMetaData> described = new ArrayList<>();
    for (JdbcColumn column : columns) {
      described.add(column.describe(described.size()));
    }
    List<AvaticaParameter> markers = new ArrayList<>();
    for (JdbcType parameter : parameters) {
      markers.add(parameter.asParameter(markers.size()));
    }
    return new Meta.Signature(
        described, sql, markers, Map.of(), Meta.CursorFactory.LIST, Meta.StatementType.SELECT);
  }
}
