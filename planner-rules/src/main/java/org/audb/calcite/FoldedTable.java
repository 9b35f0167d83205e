package org.audb.calcite;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.planner.internal.engine.PreparedQuery;

/** Another adapter's table, with its bound columns folded. */
final class FoldedTable extends RelationTable {
  private final Supplier<PreparedQuery> scan;
  private final Supplier<Heading> heading = Suppliers.memoize(this::describe);

  FoldedTable(Table source) {
    // Calcite knows how to scan each kind of table, but only one that is in a schema.
    SchemaPlus root = CalciteSchema.createRootSchema(false, false).plus();
    root.add("encoded", source);
    Engine engine = new Engine(root, List.of(), AuRules.RULES, EngineOptions.DEFAULT);
    this.scan = Suppliers.memoize(() -> engine.prepare("SELECT * FROM encoded"));
  }

  @Override
  public Heading heading() {
    return heading.get();
  }

  @Override
  public NamedRelation load() {
    return load(Budget.unlimited());
  }

  @Override
  public NamedRelation load(Budget budget) {
    List<Column> stored = scan.get().execute(List.of(), budget).relation().columns();
    return new NamedRelation(heading(), Folding.fold(layout(), stored, this::place).relation());
  }

  /** A column is nullable if its declaration allows a NULL, whatever the rows hold. */
  private Heading describe() {
    List<Heading.Field> stored = scan.get().heading().fields();
    return Folding.heading(layout(), stored, this::place);
  }

  private Layout layout() {
    return Layout.of(scan.get().rowType().getFieldNames());
  }

  private String place(int row, int column) {
    return "Row %d of an encoded table, column %s"
        .formatted(row + 1, scan.get().rowType().getFieldNames().get(column));
  }
}
