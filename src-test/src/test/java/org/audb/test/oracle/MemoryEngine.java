package org.audb.test.oracle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;

/** One engine whose tables change under it, so that many worlds share a plan. */
final class MemoryEngine implements AuEngine {
  private final SchemaPlus schema;
  private final Engine engine;
  private final Map<String, NamedRelation> contents = new HashMap<>();

  MemoryEngine(EngineOptions options) {
    SchemaPlus root = CalciteSchema.createRootSchema(false, false).plus();
    schema = root.add("au", new AbstractSchema());
    engine = new Engine(root, List.of("au"), AuRules.RULES, options);
  }

  @Override
  public Answer run(Database database, String sql) {
    for (AuTable table : database.tables()) {
      String name = table.name();
      if (contents.put(name, table.toRelation()) == null) {
        schema.add(
            name,
            new RelationTable() {
              @Override
              public NamedRelation load() {
                return contents.get(name);
              }
            });
      }
    }
    return Answer.of(engine.prepare(sql).execute(List.of(), Budget.unlimited()));
  }
}
