package org.audb.calcite;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.type.CalciteRows;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.planner.internal.engine.QueryContext;
import org.jspecify.annotations.Nullable;

/** Another adapter's table, with its bound columns folded. */
final class FoldedTable extends RelationTable {
  private static final RelDataTypeFactory TYPES = new DialectTypeFactory();

  private final Table source;

  /** Calcite can plan a scan of any kind of table, but only of one that is in a schema. */
  private final SchemaPlus schema = CalciteSchema.createRootSchema(false, false).plus();

  FoldedTable(Table source) {
    this.source = source;
    schema.add("encoded", source);
  }

  @Override
  public Heading heading() {
    RelDataType declared = source.getRowType(TYPES);
    return RelOptUtil.getFieldTypeList(declared).stream().anyMatch(CalciteRows::lacksScale)
        ? load().heading()
        : heading(declared);
  }

  @Override
  public NamedRelation load() {
    return load(Budget.unlimited());
  }

  @Override
  public NamedRelation load(Budget budget) {
    RelDataType rowType = source.getRowType(TYPES);
    AuRelation stored;
    // A plan would look for the table's own schema, as ReflectiveSchema's tables do.
    if (source instanceof ScannableTable table) {
      DataContext context =
          new QueryContext(schema, EngineOptions.DEFAULT.timeZone(), List.of(), List.of());
      Enumerable<@Nullable Object[]> rows = table.scan(context);
      rowType = withScales(rowType, rows);
      try (Enumerator<?> each = rows.enumerator()) {
        stored = CalciteRows.collect(rowType, each, budget);
      }
    } else {
      Engine engine = new Engine(schema, List.of(), AuRules.RULES, EngineOptions.DEFAULT);
      stored =
          engine.prepare("SELECT * FROM encoded", budget).execute(List.of(), budget).relation();
    }
    return new NamedRelation(
        heading(rowType),
        Folding.fold(Layout.of(rowType.getFieldNames()), stored.columns(), places(rowType))
            .relation());
  }

  /** A column is nullable if its declaration allows a NULL, whatever the rows hold. */
  private static Heading heading(RelDataType rowType) {
    List<Heading.Field> stored =
        new Certainty(false, ImmutableBitSet.of()).toHeading(rowType, false).fields();
    return Folding.heading(Layout.of(rowType.getFieldNames()), stored, places(rowType));
  }

  /** A BigDecimal field gets the places that its values have. */
  private static RelDataType withScales(RelDataType declared, Enumerable<@Nullable Object[]> rows) {
    RelDataTypeFactory.Builder sized = TYPES.builder();
    for (RelDataTypeField field : declared.getFieldList()) {
      if (CalciteRows.lacksScale(field.getType())) {
        int scale =
            rows.aggregate(
                0,
                (most, row) ->
                    row[field.getIndex()] instanceof BigDecimal number
                        ? Math.max(most, number.scale())
                        : most);
        sized
            .add(field.getName(), SqlTypeName.DECIMAL, ValueType.MAX_DECIMAL_DIGITS, scale)
            .nullable(true);
      } else {
        sized.add(field);
      }
    }
    return sized.build();
  }

  private static Folding.Source places(RelDataType rowType) {
    return (row, column) ->
        "Row %d of an encoded table, column %s"
            .formatted(row + 1, rowType.getFieldNames().get(column));
  }
}
