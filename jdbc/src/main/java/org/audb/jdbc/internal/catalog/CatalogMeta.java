package org.audb.jdbc.internal.catalog;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.audb.client.internal.jdbc.ReadOnlyMeta;
import org.audb.client.internal.value.Product;
import org.audb.jdbc.internal.session.Description;
import org.audb.jdbc.internal.session.JdbcType;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.session.WireRows;
import org.audb.jdbc.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** Answers questions about the source, embedded and in the server. */
public abstract class CatalogMeta extends ReadOnlyMeta {
  private static final String STRING_FUNCTIONS =
      SqlJdbcFunctionCall.getStringFunctions() + ",CHAR_LENGTH,CHARACTER_LENGTH,POSITION";

  /** Calcite lists CONVERT_TIMEZONE, but cannot run it on a TIMESTAMP. */
  private static final String TIME_FUNCTIONS =
      SqlJdbcFunctionCall.getTimeDateFunctions().replace("CONVERT_TIMEZONE,", "")
          + ",CURRENT_DATE,CURRENT_TIME,CURRENT_TIMESTAMP,EXTRACT";

  protected CatalogMeta(@Nullable AvaticaConnection connection) {
    super(connection);
  }

  /** Runs a search of the connection's source. */
  protected abstract ResultRows search(ConnectionHandle handle, Function<Source, ResultRows> search)
      throws SQLException;

  /** A type as this connection's driver is to be told of it. */
  protected JdbcType reported(JdbcType type) {
    return type;
  }

  @Override
  public Map<DatabaseProperty, Object> getDatabaseProperties(ConnectionHandle handle) {
    return Map.ofEntries(
        Map.entry(
            DatabaseProperty.GET_NUMERIC_FUNCTIONS, SqlJdbcFunctionCall.getNumericFunctions()),
        Map.entry(DatabaseProperty.GET_STRING_FUNCTIONS, STRING_FUNCTIONS),
        Map.entry(DatabaseProperty.GET_SYSTEM_FUNCTIONS, SqlJdbcFunctionCall.getSystemFunctions()),
        Map.entry(DatabaseProperty.GET_TIME_DATE_FUNCTIONS, TIME_FUNCTIONS),
        Map.entry(
            DatabaseProperty.GET_S_Q_L_KEYWORDS,
            "BOUNDS,CERTAIN,EXPLAIN,GROUPS,GUESS,LIMIT,MINUS,OFFSET,QUALIFY"),
        Map.entry(DatabaseProperty.GET_DEFAULT_TRANSACTION_ISOLATION, Connection.TRANSACTION_NONE),
        Map.entry(DatabaseProperty.AVATICA_VERSION, DatabaseProperty.AVATICA_VERSION.defaultValue),
        Map.entry(DatabaseProperty.GET_DATABASE_PRODUCT_NAME, Product.NAME),
        Map.entry(DatabaseProperty.GET_DATABASE_PRODUCT_VERSION, Product.VERSION));
  }

  @Override
  public MetaResultSet getCatalogs(ConnectionHandle handle) {
    return list(handle, catalog -> Catalog.catalogs());
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    return list(handle, catalog -> Catalog.tableTypes());
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return list(handle, catalog -> TypeListing.build(this::reported));
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, String catalogName, Pat schema) {
    return list(handle, catalog -> catalog.schemas(catalogName, schema.s));
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle, String catalogName, Pat schema, Pat table, List<String> types) {
    return list(handle, catalog -> catalog.tables(catalogName, schema.s, table.s, types));
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, String catalogName, Pat schema, Pat table, Pat column) {
    return list(handle, catalog -> catalog.columns(catalogName, schema.s, table.s, column.s));
  }

  private MetaResultSet list(ConnectionHandle handle, Function<Catalog, ResultRows> listing) {
    try {
      ResultRows rows =
          search(handle, source -> listing.apply(new Catalog(source, this::reported)));
      return MetaResultSet.create(
          handle.id,
          newStatementId(),
          /* ownStatement= */ true,
          Description.of(rows).toSignature(""),
          new Frame(0, true, new WireRows(rows, 0, rows.size())));
    } catch (SQLException e) {
      throw unchecked(e);
    }
  }
}
