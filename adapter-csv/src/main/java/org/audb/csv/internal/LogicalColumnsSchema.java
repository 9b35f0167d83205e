package org.audb.csv.internal;

import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaVersion;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.DelegatingSchema;
import org.apache.calcite.schema.lookup.Lookup;
import org.audb.calcite.AuTables;
import org.jspecify.annotations.Nullable;

/** A schema whose tables show Calcite their logical columns, and not their encoded ones. */
public final class LogicalColumnsSchema extends DelegatingSchema {
  public LogicalColumnsSchema(Schema encoded) {
    super(encoded);
  }

  @Override
  public Lookup<Table> tables() {
    return schema.tables().map((table, name) -> AuTables.encoded(table));
  }

  @Deprecated
  @SuppressWarnings(
      "InlineMeSuggester") // Calcite deprecates it, and would hand out the encoded table.
  @Override
  public @Nullable Table getTable(String name) {
    return tables().get(name);
  }

  @Override
  public Schema snapshot(SchemaVersion version) {
    return new LogicalColumnsSchema(schema.snapshot(version));
  }
}
