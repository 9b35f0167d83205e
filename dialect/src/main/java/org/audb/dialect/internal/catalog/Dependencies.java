package org.audb.dialect.internal.catalog;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.schema.Schemas;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.Named;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.text.DecimalMark;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.jspecify.annotations.Nullable;

/** What each name meant when a plan was made. The plan is good while they all mean the same. */
public final class Dependencies {
  private enum Shape {
    MISSING,
    FOREIGN
  }

  private record Definition(Heading heading, Object storage) {}

  /**
   * {@code remote} says that it was a table of a store, which is dear to look up and has no
   * warnings.
   */
  private record Use(
      List<String> schemaPath, String name, Object shape, int binding, boolean remote) {}

  private final CalciteSchema root;
  private final Budget planning;
  private final Map<List<String>, Use> uses = new LinkedHashMap<>();

  /** {@code planning} limits the time that it may take to find a table's columns. */
  public Dependencies(CalciteSchema root, Budget planning) {
    this.planning = planning;
    this.root = root;
  }

  /** Notes what a name means. A stored table is returned in its logical form. */
  @Nullable Table note(CalciteSchema schema, String name, @Nullable Table table) {
    Use use =
        uses.computeIfAbsent(
            schema.path(name),
            key ->
                new Use(
                    schema.path(null),
                    name,
                    shapeOf(table, planning),
                    -1 - uses.size(),
                    table instanceof RelationTable stored && stored.store() != null));
    if (table instanceof RelationTable stored && use.shape instanceof Definition definition) {
      return new StoredTable(stored, definition.heading, use.binding);
    }
    return table;
  }

  /** Whether a later query may reuse the plan. Changes in other adapters' tables go unseen. */
  public boolean allowReuse() {
    return uses.values().stream().noneMatch(use -> use.shape == Shape.FOREIGN);
  }

  public boolean areUnchanged(Budget budget) {
    return uses.values().stream().allMatch(use -> use.shape.equals(shapeOf(find(use), budget)));
  }

  /** The warnings of the stored tables, as they are now. */
  public List<String> warnings() {
    return uses.values().stream()
        .filter(use -> !use.remote)
        .flatMap(this::warningsOf)
        .distinct()
        .toList();
  }

  /** What holds for the texts of all the stored tables, as they are now. */
  public DecimalMark decimalMark() {
    return uses.values().stream()
        .map(this::find)
        .filter(RelationTable.class::isInstance)
        .map(TextSource::markOf)
        .reduce(DecimalMark::or)
        .orElse(DecimalMark.UNSEEN);
  }

  /**
   * Each stored table's rows by binding, read once; null if the plan no longer fits them.
   *
   * @param plan the logical plan, which tells a {@link TableStore} what it can leave out
   */
  public @Nullable Map<Integer, AuRelation> read(RelNode plan, Environment environment) {
    Map<Integer, AuRelation> tables = new HashMap<>();
    Map<TableStore, Map<Integer, RelationTable>> stores = new LinkedHashMap<>();
    for (Use use : uses.values()) {
      Table table = find(use);
      TableStore store = table instanceof RelationTable stored ? stored.store() : null;
      Object shape;
      if (table instanceof RelationTable stored && store == null) {
        NamedRelation contents = stored.load(environment.budget());
        tables.put(use.binding, contents.relation());
        shape = new Definition(contents.heading(), stored.definition(environment.budget()));
      } else {
        shape = shapeOf(table, environment.budget());
      }
      if (!shape.equals(use.shape)) {
        return null;
      }
      if (table instanceof RelationTable stored && store != null) {
        stores.computeIfAbsent(store, key -> new LinkedHashMap<>()).put(use.binding, stored);
      }
    }
    for (Map.Entry<TableStore, Map<Integer, RelationTable>> store : stores.entrySet()) {
      List<AuRelation> rows =
          store.getKey().read(List.copyOf(store.getValue().values()), plan, environment);
      if (rows == null) {
        return null;
      }
      Iterator<AuRelation> next = rows.iterator();
      store.getValue().keySet().forEach(binding -> tables.put(binding, next.next()));
    }
    environment.budget().expect(tables.values().stream().mapToLong(AuRelation::size).sum());
    return tables;
  }

  private Stream<String> warningsOf(Use use) {
    Table table = find(use);
    if (table instanceof RelationTable stored) {
      return stored.warnings().stream();
    }
    return table == null || table instanceof ViewDefinition
        ? Stream.empty()
        : UnfoldedBounds.warning(use.name, table.getRowType(new DialectTypeFactory())).stream();
  }

  private @Nullable Table find(Use use) {
    CalciteSchema schema = Schemas.subSchema(root, use.schemaPath);
    return schema == null ? null : Named.entityOrNull(Tables.find(schema, use.name));
  }

  private static Object shapeOf(@Nullable Table table, Budget budget) {
    if (table instanceof RelationTable stored) {
      Object storage = stored.definition(budget);
      return new Definition(stored.heading(), storage);
    }
    if (table instanceof ViewDefinition view) {
      return List.of(view.sql(), view.path());
    }
    return table == null ? Shape.MISSING : Shape.FOREIGN;
  }
}
