package org.audb.jdbc.internal.source;

import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.jdbc.CalciteSchema;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.database.internal.source.SourceDatabase;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.jspecify.annotations.Nullable;

/** An open SOURCE: its schemas and their loaded tables. Any number of connections may share it. */
public final class Source {
  /** Clients choose the time zone, so the number of engines needs a limit. */
  private static final int MAX_ENGINES = 64;

  private final CalciteSchema root;
  private final String defaultSchema;
  private final Secrets secrets;
  private final Map<String, Engine> engines = new ConcurrentHashMap<>();
  private @Nullable SourceDatabase database;

  Source(CalciteSchema root, String defaultSchema, Secrets secrets) {
    this.root = root;
    this.defaultSchema = defaultSchema;
    this.secrets = secrets;
    FormSchema.addTo(root, defaultSchema);
  }

  Source owning(SourceDatabase opened) {
    database = opened;
    return this;
  }

  /** Ends the connections to the database, if the source is one. */
  public void close() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  public CalciteSchema root() {
    return root;
  }

  public String defaultSchema() {
    return defaultSchema;
  }

  /** The engine that looks tables up in the named schema. It keeps the plans it has made. */
  public Engine engine(String schema, ZoneId zone) {
    if (engines.size() > MAX_ENGINES) {
      engines.clear();
    }
    return engines.computeIfAbsent(
        zone.getId() + ' ' + schema,
        key ->
            new Engine(
                root.plus(),
                List.of(schema),
                AuRules.RULES,
                EngineOptions.DEFAULT.withTimeZone(zone)));
  }

  /** A schema's name as the source spells it. */
  public String findSchema(String name) throws SQLException {
    CalciteSchema exact = root.getSubSchema(name, true);
    CalciteSchema schema = exact != null ? exact : root.getSubSchema(name, false);
    if (schema == null) {
      String known = String.join(", ", root.getSubSchemaMap().keySet());
      throw SqlErrors.of(
          SqlErrors.UNKNOWN_SCHEMA, "There is no schema '" + name + "'; the schemas are " + known);
    }
    return schema.name;
  }

  /** Adds a table to a schema, in place of any whose name differs at most in case. */
  public void register(String schemaName, String name, NamedRelation contents) {
    CalciteSchema schema = Objects.requireNonNull(root.getSubSchema(schemaName, true));
    String spelling = name;
    for (String other : schema.getTableNames()) {
      // A folder's table cannot be removed, only hidden by one of just the same name.
      if (other.equalsIgnoreCase(name) && !schema.removeTable(other)) {
        spelling = other;
      }
    }
    schema.add(spelling, RelationTable.of(contents));
  }

  /** The text, without this source's passwords. */
  public String hide(String text) {
    return secrets.hide(text);
  }

  /** A fault as callers may see it, without this source's passwords. */
  public SQLException translate(Throwable fault) {
    return SqlErrors.translate(fault, secrets);
  }
}
