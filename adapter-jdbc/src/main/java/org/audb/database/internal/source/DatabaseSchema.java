package org.audb.database.internal.source;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.audb.database.internal.describe.SchemaTables;
import org.audb.database.internal.describe.TableName;
import org.jspecify.annotations.Nullable;

/** The tables and views in one schema of a database, as they are now. */
public final class DatabaseSchema extends AbstractSchema {
  private final SourceDatabase database;
  private final @Nullable String schema;
  private final boolean ranges;

  /** The schema that the database's connections start in. */
  public DatabaseSchema(SourceDatabase database) {
    this(database, null, false);
  }

  /** {@code ranges} says whether range types are read as uncertain values. */
  DatabaseSchema(SourceDatabase database, @Nullable String schema, boolean ranges) {
    this.database = database;
    this.schema = schema;
    this.ranges = ranges;
  }

  /** Each execution looks its tables up, so an exact name does not list all the others. */
  @Override
  public Lookup<Table> tables() {
    Lookup<Table> listed = super.tables();
    return new Lookup<>() {
      @Override
      public @Nullable Table get(String name) {
        return database
            .with(connection -> in(connection).find(name))
            .map(DatabaseSchema.this::table)
            .orElse(null);
      }

      @Override
      public @Nullable Named<Table> getIgnoreCase(String name) {
        return listed.getIgnoreCase(name);
      }

      @Override
      public Set<String> getNames(LikePattern pattern) {
        return listed.getNames(pattern);
      }
    };
  }

  @Override
  protected Map<String, Table> getTableMap() {
    Map<String, Table> tables = new TreeMap<>();
    database
        .with(connection -> in(connection).all())
        .forEach(name -> tables.put(name.name(), table(name)));
    return tables;
  }

  private SchemaTables in(Connection connection) throws SQLException {
    return new SchemaTables(connection, schema);
  }

  private Table table(TableName name) {
    return new DatabaseTable(database, name, ranges);
  }
}
