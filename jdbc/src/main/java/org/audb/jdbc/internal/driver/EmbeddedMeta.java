package org.audb.jdbc.internal.driver;

import java.sql.SQLException;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaConnection;
import org.audb.jdbc.internal.catalog.CatalogMeta;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.source.Source;

/** The metadata of an embedded connection. */
final class EmbeddedMeta extends CatalogMeta {
  EmbeddedMeta(AvaticaConnection connection) {
    super(connection);
  }

  @Override
  protected ResultRows search(ConnectionHandle handle, Function<Source, ResultRows> search)
      throws SQLException {
    Source source = ((AuConnection) connection).session().source();
    try {
      return search.apply(source);
    } catch (RuntimeException fault) {
      throw source.translate(fault);
    }
  }
}
