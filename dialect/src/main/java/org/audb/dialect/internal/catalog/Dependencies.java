package org.audb.dialect.internal.catalog;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Schemas;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.Named;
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

  private record Use(List<String> schemaPath, String name, Object shape, int binding) {}

  private final CalciteSchema root;
  private final Map<List<String>, Use> uses = new LinkedHashMap<>();

  public Dependencies(CalciteSchema root) {
    this.root = root;
  }

  /** Notes what a name means. A stored table is returned in its logical form. */
  @Nullable Table note(CalciteSchema schema, String name, @Nullable Table table) {
    Use use =
        uses.computeIfAbsent(
            schema.path(name),
            key -> new Use(schema.path(null), name, shapeOf(table), -1 - uses.size()));
    if (table instanceof RelationTable stored && use.shape instanceof Heading heading) {
      return new StoredTable(stored, heading, use.binding);
    }
    return table;
  }

  /** Whether a later query may reuse the plan. Changes in other adapters' tables go unseen. */
  public boolean allowReuse() {
    return uses.values().stream().noneMatch(use -> use.shape == Shape.FOREIGN);
  }

  public boolean areUnchanged() {
    return uses.values().stream().allMatch(use -> use.shape.equals(shapeOf(find(use))));
  }

  /** The warnings of the stored tables, as they are now. */
  public List<String> warnings() {
    return uses.values().stream().flatMap(this::warningsOf).distinct().toList();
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

  /** Each stored table's rows by binding, read once; null if the plan no longer fits them. */
  public @Nullable Map<Integer, AuRelation> read(Budget budget) {
    Map<Integer, AuRelation> tables = new HashMap<>();
    for (Use use : uses.values()) {
      Table table = find(use);
      Object shape;
      if (table instanceof RelationTable stored) {
        NamedRelation contents = stored.load(budget);
        tables.put(use.binding, contents.relation());
        shape = contents.heading();
      } else {
        shape = shapeOf(table);
      }
      if (!shape.equals(use.shape)) {
        return null;
      }
    }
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

  private static Object shapeOf(@Nullable Table table) {
    if (table instanceof RelationTable stored) {
      return stored.heading();
    }
    if (table instanceof ViewDefinition view) {
      return List.of(view.sql(), view.path());
    }
    return table == null ? Shape.MISSING : Shape.FOREIGN;
  }
}
