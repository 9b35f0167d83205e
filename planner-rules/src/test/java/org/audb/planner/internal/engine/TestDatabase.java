package org.audb.planner.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.view.QueryView;

/** A schema named {@code au} of small tables, and answers as lines of text. */
public final class TestDatabase {
  public final SchemaPlus root = CalciteSchema.createRootSchema(false, false).plus();
  public final SchemaPlus schema = root.add("au", new AbstractSchema());
  public final Engine engine =
      new Engine(root, List.of("au"), AuRules.RULES, EngineOptions.DEFAULT);

  /** Has the AU tables {@code sales} and {@code r}, and the ordinary table {@code plain}. */
  public TestDatabase() {
    table("sales", "term sales", "1 2/2/3", "2 2/3/3", "3/3/5 4/7/7", "4 4/4/7");
    table(
        "r", "id g v", "1 a 1/2/3", "2 a 5 (0,1,1)", "3 b 1/NULL/4? (1,1,2)", "4 b */3/5 (0,0,1)");
    table("plain", "id name", "1 ash", "2 birch", "3 NULL");
  }

  public void table(String name, String header, String... rows) {
    schema.add(name, RelationTable.of(relation(header, rows)));
  }

  public void view(String name, String sql) {
    schema.add(name, new QueryView(sql, root, "au"));
  }

  /** Cells are integers, words or {@code lb/guess/ub}; a last cell may be a multiplicity. */
  public static NamedRelation relation(String header, String... rows) {
    String[] names = header.split(" ");
    List<String[]> cells = Arrays.stream(rows).map(row -> row.split(" ")).toList();
    List<Column> columns = new ArrayList<>();
    List<Heading.Field> fields = new ArrayList<>();
    for (int index = 0; index < names.length; index++) {
      boolean text = cells.get(0)[index].matches("\\p{L}+");
      ColumnBuilder builder = new ColumnBuilder(text ? ValueType.TEXT : ValueType.INTEGER);
      for (String[] row : cells) {
        builder.add(value(row[index], text));
      }
      Column column = builder.build();
      columns.add(column);
      fields.add(
          new Heading.Field(
              names[index], column.type(), column.canHoldNull(), !column.isCertain()));
    }
    long[][] counts = new long[3][rows.length];
    for (int row = 0; row < rows.length; row++) {
      String triple =
          cells.get(row).length > names.length ? cells.get(row)[names.length] : "(1,1,1)";
      for (int part = 0; part < 3; part++) {
        counts[part][row] = Long.parseLong(triple.replaceAll("[()]", "").split(",")[part]);
      }
    }
    AuRelation relation =
        new AuRelation(columns, Multiplicities.of(counts[0], counts[1], counts[2]));
    return new NamedRelation(new Heading(fields, !relation.isCertain(), false), relation);
  }

  /** The text form: a line of names, then a line for each row. */
  public List<String> text(String sql, Object... parameters) {
    return lines(engine, ResultForm.TEXT, sql, parameters);
  }

  public List<String> bounds(String sql) {
    return lines(engine, ResultForm.BOUNDS, sql);
  }

  public static List<String> lines(Engine engine, ResultForm form, String sql, Object... values) {
    PreparedQuery query = engine.prepare(sql);
    List<ResultColumn> columns =
        query.present(form, query.execute(Arrays.asList(values), Budget.unlimited()));
    List<String> lines = new ArrayList<>();
    lines.add(columns.stream().map(ResultColumn::name).collect(Collectors.joining(" ")));
    for (int row = 0; row < columns.get(0).size(); row++) {
      List<String> cells = new ArrayList<>();
      for (ResultColumn column : columns) {
        Object value = column.get(row);
        cells.add(value == null ? "NULL" : ValueText.plain(column.type(), value));
      }
      lines.add(String.join(" ", cells));
    }
    return lines;
  }

  private static AuValue value(String cell, boolean text) {
    List<Object> parts = new ArrayList<>();
    for (String part : cell.replace("?", "").split("/")) {
      parts.add(part.equals("NULL") || part.equals("*") ? null : text ? part : Long.valueOf(part));
    }
    return parts.size() == 1
        ? AuValue.certain(parts.get(0))
        : new AuValue(parts.get(0), parts.get(1), parts.get(2), cell.endsWith("?"));
  }
}
