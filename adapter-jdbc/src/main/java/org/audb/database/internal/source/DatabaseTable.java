package org.audb.database.internal.source;

import org.apache.calcite.adapter.jdbc.JdbcTable;
import org.apache.calcite.schema.Table;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.describe.TableName;
import org.audb.database.internal.table.TableShape;
import org.audb.dialect.internal.catalog.RelationTable;
import org.jspecify.annotations.Nullable;

/**
 * A table or view of a database. Its bound columns fold as a file's do. It is described once, so
 * each look-up makes a new one, and its rows are read anew for each query.
 */
public final class DatabaseTable extends RelationTable {
  private final SourceDatabase database;
  private final TableName name;
  private final boolean ranges;
  private volatile @Nullable TableShape shape;

  /** {@code ranges} says whether range types are read as uncertain values. */
  DatabaseTable(SourceDatabase database, TableName name, boolean ranges) {
    this.database = database;
    this.name = name;
    this.ranges = ranges;
  }

  /** A table of a model's JDBC schema as one of these, and any other table as it is. */
  public static Table adopt(Table table) {
    return table instanceof JdbcTable jdbc
        ? new DatabaseTable(
            new SourceDatabase(jdbc.jdbcSchema.getDataSource()),
            new TableName(jdbc.jdbcCatalogName, jdbc.jdbcSchemaName, jdbc.jdbcTableName),
            false)
        : table;
  }

  @Override
  public SourceDatabase store() {
    return database;
  }

  @Override
  public TableShape definition(Budget budget) {
    TableShape known = shape;
    if (known == null) {
      known = database.describe(name, ranges, budget);
      shape = known;
    }
    return known;
  }

  @Override
  public Heading heading() {
    return definition(Budget.unlimited()).heading();
  }

  @Override
  public NamedRelation load() {
    return load(Budget.unlimited());
  }

  /** The whole table. Outside a query there is no time zone, so instants are read in UTC. */
  @Override
  public NamedRelation load(Budget budget) {
    return new NamedRelation(heading(), database.readWhole(definition(budget), budget));
  }
}
