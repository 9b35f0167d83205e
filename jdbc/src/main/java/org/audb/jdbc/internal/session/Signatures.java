package org.audb.jdbc.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;

/** Describes a statement's columns and parameters to Avatica. */
public final class Signatures {
  private Signatures() {}

  public static Meta.Signature of(String sql, List<JdbcColumn> columns, List<JdbcType> parameters) {
    return of(sql, columns, parameters, column -> true);
  }

  /** The same, where {@code fractions} tells which columns of times show milliseconds. */
  public static Meta.Signature of(
      String sql, List<JdbcColumn> columns, List<JdbcType> parameters, IntPredicate fractions) {
    List<ColumnMetaData> described = new ArrayList<>();
    for (JdbcColumn column : columns) {
      described.add(column.describe(described.size(), fractions.test(described.size())));
    }
    List<AvaticaParameter> markers = new ArrayList<>();
    for (JdbcType parameter : parameters) {
      markers.add(parameter.asParameter(markers.size()));
    }
    return new Meta.Signature(
        described, sql, markers, Map.of(), Meta.CursorFactory.LIST, Meta.StatementType.SELECT);
  }
}
