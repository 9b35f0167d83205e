package org.audb.client.internal.remote;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.remote.Service;
import org.audb.client.internal.jdbc.ReadOnlyMeta;

/** Asks the server for its metadata. */
final class RemoteCatalog extends ReadOnlyMeta {
  RemoteCatalog(AvaticaConnection connection) {
    super(connection);
  }

  @Override
  public Map<DatabaseProperty, Object> getDatabaseProperties(ConnectionHandle handle) {
    return ((RemoteConnection) connection).facts();
  }

  @Override
  public MetaResultSet getCatalogs(ConnectionHandle handle) {
    return list(new Service.CatalogsRequest(handle.id));
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    return list(new Service.TableTypesRequest(handle.id));
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return list(new Service.TypeInfoRequest(handle.id));
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, String catalog, Pat schema) {
    return list(new Service.SchemasRequest(handle.id, catalog, pattern(schema)));
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle, String catalog, Pat schema, Pat table, List<String> types) {
    return list(
        new Service.TablesRequest(handle.id, catalog, pattern(schema), pattern(table), types));
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, String catalog, Pat schema, Pat table, Pat column) {
    return list(
        new Service.ColumnsRequest(
            handle.id, catalog, pattern(schema), pattern(table), pattern(column)));
  }

  private static String pattern(Pat pattern) {
    return pattern.s == null ? "%" : pattern.s;
  }

  private MetaResultSet list(Service.Request request) {
    try {
      Service.ResultSetResponse listing =
          ((RemoteConnection) connection).ask(request, Service.ResultSetResponse.class);
      return MetaResultSet.create(
          connection.id,
          newStatementId(),
          /* ownStatement= */ true,
          listing.signature,
          listing.firstFrame);
    } catch (SQLException e) {
      throw unchecked(e);
    }
  }
}
