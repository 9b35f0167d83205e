package org.audb.jdbc.internal.session;

import java.sql.ResultSetMetaData;
import java.sql.Types;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.audb.core.internal.result.ResultField;

/** A column of a result, as JDBC describes it. */
public record JdbcColumn(String name, JdbcType type, boolean nullable) {
  static JdbcColumn of(ResultField field) {
    return new JdbcColumn(field.name(), JdbcType.of(field.type()), field.nullable());
  }

  public JdbcColumn withType(JdbcType other) {
    return new JdbcColumn(name, other, nullable);
  }

  /** The description that Avatica passes on. */
  ColumnMetaData describe(int ordinal) {
    return new ColumnMetaData(
        ordinal,
        /* autoIncrement= */ false,
        /* caseSensitive= */ type.id() == Types.VARCHAR,
        /* searchable= */ true,
        /* currency= */ false,
        nullable ? ResultSetMetaData.columnNullable : ResultSetMetaData.columnNoNulls,
        /* signed= */ type.isNumber(),
        type.displaySize(),
        /* label= */ name,
        /* columnName= */ name,
        /* schemaName= */ "",
        /* precision= */ type.size(),
        /* scale= */ type.scale(),
        /* tableName= */ "",
        /* catalogName= */ "",
        ColumnMetaData.scalar(type.id(), type.name(), representation()),
        /* readOnly= */ true,
        /* writable= */ false,
        /* definitelyWritable= */ false,
        type.javaClass().getName());
  }

  /** Dates and times travel as numbers, so that no time zone can shift them. */
  private Rep representation() {
    return switch (type.id()) {
      case Types.BOOLEAN -> Rep.BOOLEAN;
      case Types.VARCHAR -> Rep.STRING;
      case Types.VARBINARY -> Rep.BYTE_STRING;
      case Types.OTHER -> Rep.OBJECT;
      default -> Rep.NUMBER;
    };
  }
}
