package org.audb.jdbc.internal.catalog;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.NoSuchStatementException;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.audb.jdbc.internal.session.Rows;
import org.audb.jdbc.internal.session.Signatures;
import org.audb.jdbc.internal.session.WireRows;
import org.audb.jdbc.internal.source.Product;
import org.audb.jdbc.internal.source.Source;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/**
 * The half of Avatica's interface that is the same embedded and remote: metadata, and no updates.
 */
public abstract class CatalogMeta extends MetaImpl {
  protected CatalogMeta(@Nullable AvaticaConnection connection) {
    super(connection);
  }

  /** Runs a search of the connection's source. */
  protected abstract Rows search(ConnectionHandle handle, Function<Source, Rows> search)
      throws SQLException;

  /** A number for the statement that a listing belongs to. */
  protected abstract int newStatementId();

  /** The unchecked form in which a fault gets through Avatica to the caller. */
  protected abstract RuntimeException unchecked(SQLException fault);

  @Override
  public Map<DatabaseProperty, Object> getDatabaseProperties(ConnectionHandle handle) {
    return Map.ofEntries(
        Map.entry(
            DatabaseProperty.GET_NUMERIC_FUNCTIONS, SqlJdbcFunctionCall.getNumericFunctions()),
        Map.entry(DatabaseProperty.GET_STRING_FUNCTIONS, SqlJdbcFunctionCall.getStringFunctions()),
        Map.entry(DatabaseProperty.GET_SYSTEM_FUNCTIONS, SqlJdbcFunctionCall.getSystemFunctions()),
        Map.entry(
            DatabaseProperty.GET_TIME_DATE_FUNCTIONS, SqlJdbcFunctionCall.getTimeDateFunctions()),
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
    return list(handle, catalog -> TypeListing.build());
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

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle handle, List<String> updates) {
    return refuseUpdates(updates);
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle handle, List<List<TypedValue>> updates) {
    return refuseUpdates(updates);
  }

  /** Nothing is ever changed, so there is nothing to keep. */
  @Override
  public void commit(ConnectionHandle handle) {}

  /** Nothing is ever changed, so there is nothing to undo. */
  @Override
  public void rollback(ConnectionHandle handle) {}

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica deprecates it, and no code of ours calls it.
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, PrepareCallback callback)
      throws NoSuchStatementException {
    return prepareAndExecute(handle, sql, maxRows, -1, callback);
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica deprecates it, and no code of ours calls it.
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, long firstRows)
      throws NoSuchStatementException {
    return execute(handle, values, -1);
  }

  private ExecuteBatchResult refuseUpdates(@Nullable List<?> updates) {
    if (updates == null || !updates.isEmpty()) {
      throw unchecked(SqlErrors.readOnly());
    }
    return new ExecuteBatchResult(new long[0]);
  }

  private MetaResultSet list(ConnectionHandle handle, Function<Catalog, Rows> listing) {
    try {
      Rows rows = search(handle, source -> listing.apply(new Catalog(source)));
      return MetaResultSet.create(
          handle.id,
          newStatementId(),
          /* ownStatement= */ true,
          Signatures.of("", rows.columns(), List.of()),
          new Frame(0, true, new WireRows(rows, 0, rows.size())));
    } catch (SQLException e) {
      throw unchecked(e);
    }
  }
}
