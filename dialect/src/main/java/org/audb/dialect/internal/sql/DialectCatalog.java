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
      Map.of(
          "TEXT", SqlTypeName.VARCHAR,
          "STRING", SqlTypeName.VARCHAR,
          "BOOL", SqlTypeName.BOOLEAN,
          "DATETIME", SqlTypeName.TIMESTAMP);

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
