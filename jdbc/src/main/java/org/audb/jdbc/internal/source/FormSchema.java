package org.audb.jdbc.internal.source;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.Named;
import org.audb.dialect.internal.catalog.RangesView;
import org.audb.dialect.internal.catalog.Tables;
import org.audb.dialect.internal.catalog.ViewDefinition;
import org.audb.planner.internal.view.QueryView;

/**
 * The schema BOUNDS, GUESS or RANGES: an ordinary view of each table in that form, for tools that
 * write their own SQL. Naming the views reads no table.
 */
public final class FormSchema extends AbstractSchema {
  /** The table that a view shows. */
  public record Origin(String schema, String table) {
    /** The table's name in SQL. */
    public String quoted() {
      return '"' + schema.replace("\"", "\"\"") + "\".\"" + table.replace("\"", "\"\"") + '"';
    }
  }

  private static final String RANGES = "RANGES";
  public static final List<String> NAMES = List.of("BOUNDS", "GUESS", RANGES);

  private final CalciteSchema root;
  private final String defaultSchema;
  private final String form;

  private FormSchema(CalciteSchema root, String defaultSchema, String form) {
    this.root = root;
    this.defaultSchema = defaultSchema;
    this.form = form;
  }

  /** A model's own schema of such a name is left alone. */
  static void addTo(CalciteSchema root, String defaultSchema) {
    for (String form : NAMES) {
      if (root.getSubSchema(form, false) == null) {
        root.add(form, new FormSchema(root, defaultSchema, form));
      }
    }
  }

  /** The names of a schema's tables and views. */
  public static Set<String> tableNames(CalciteSchema schema) {
    Set<String> names = new TreeSet<>(schema.getTableNames());
    names.addAll(Tables.modelViews(schema));
    return names;
  }

  /**
   * Each view's table. A view has its table's name; if the default schema or an earlier one has
   * taken that, it is called {@code schema_table}.
   */
  public Map<String, Origin> origins() {
    List<CalciteSchema> schemas = new ArrayList<>();
    for (CalciteSchema schema : root.getSubSchemaMap().values()) {
      if (!(schema.schema instanceof FormSchema)) {
        schemas.add(schema.name.equals(defaultSchema) ? 0 : schemas.size(), schema);
      }
    }
    Map<String, Origin> origins = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (CalciteSchema schema : schemas) {
      for (String table : tableNames(schema)) {
        String name = table;
        while (origins.containsKey(name)) {
          name = schema.name + "_" + name;
        }
        origins.put(name, new Origin(schema.name, table));
      }
    }
    return origins;
  }

  @Override
  protected Map<String, Table> getTableMap() {
    Map<String, Table> views = new TreeMap<>();
    origins().forEach((name, origin) -> views.put(name, view(origin)));
    return views;
  }

  private Table view(Origin origin) {
    return form.equals(RANGES)
        ? new RangesView(Suppliers.memoize(() -> definition(origin)))
        : select(form + "(" + origin.quoted() + ")", origin);
  }

  /** A view's own text, since a query that reads the view would lose its ORDER BY. */
  private ViewDefinition definition(Origin origin) {
    CalciteSchema schema = root.getSubSchema(origin.schema(), true);
    return schema != null
            && Named.entityOrNull(Tables.find(schema, origin.table()))
                instanceof ViewDefinition view
        ? view
        : select(origin.quoted(), origin);
  }

  private QueryView select(String from, Origin origin) {
    return new QueryView("SELECT * FROM " + from, root, List.of(origin.schema()));
  }
}
