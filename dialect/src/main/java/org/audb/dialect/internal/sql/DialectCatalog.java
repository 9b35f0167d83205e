package org.audb.dialect.internal.sql;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Looks up tables, functions and types, knowing the type names that other databases use. */
final class DialectCatalog extends CalciteCatalogReader {
  private static final Map<String, SqlTypeName> TYPE_ALIASES =
      Map.ofEntries(
          Map.entry("TEXT", SqlTypeName.VARCHAR),
          Map.entry("STRING", SqlTypeName.VARCHAR),
          Map.entry("BOOL", SqlTypeName.BOOLEAN),
          Map.entry("DATETIME", SqlTypeName.TIMESTAMP),
          Map.entry("INT1", SqlTypeName.TINYINT),
          Map.entry("INT2", SqlTypeName.SMALLINT),
          Map.entry("INT4", SqlTypeName.INTEGER),
          Map.entry("INT8", SqlTypeName.BIGINT),
          Map.entry("LONG", SqlTypeName.BIGINT),
          Map.entry("FLOAT4", SqlTypeName.REAL),
          Map.entry("FLOAT8", SqlTypeName.DOUBLE));

  DialectCatalog(
      CalciteSchema root,
      List<String> path,
      RelDataTypeFactory factory,
      CalciteConnectionConfig config) {
    super(root, path, factory, config);
  }

  @Override
  public @Nullable RelDataType getNamedType(SqlIdentifier name) {
    RelDataType own = super.getNamedType(name);
    SqlTypeName alias = TYPE_ALIASES.get(String.join(".", name.names).toUpperCase(Locale.ROOT));
    return own == null && alias != null ? typeFactory.createSqlType(alias) : own;
  }
}
