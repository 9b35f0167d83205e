package org.audb.dialect.internal.catalog;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.Wrapper;
import org.apache.calcite.schema.impl.ViewTableMacro;
import org.apache.calcite.schema.lookup.Named;
import org.audb.dialect.internal.compat.ViewText;
import org.jspecify.annotations.Nullable;

/** Finds tables and views in a Calcite schema. */
public final class Tables {
  private static final List<TableAdopter> ADOPTERS =
      ImmutableList.copyOf(ServiceLoader.load(TableAdopter.class, Tables.class.getClassLoader()));

  private Tables() {}

  /**
   * The table or view of that name, in any letter case; the exact spelling wins. A view of a model
   * file comes as a {@link ViewDefinition}, so that it is read in the dialect.
   */
  public static @Nullable Named<Table> find(CalciteSchema schema, String name) {
    CalciteSchema.TableEntry entry = schema.getTable(name, true);
    entry = entry == null ? schema.getTable(name, false) : entry;
    if (entry != null) {
      return new Named<>(entry.name, adopt(entry.getTable()));
    }
    for (String candidate : schema.getFunctionNames()) {
      if (candidate.equalsIgnoreCase(name)) {
        for (Function function : schema.getFunctions(candidate, true)) {
          if (function instanceof ViewTableMacro macro) {
            return new Named<>(candidate, toView(schema, macro));
          }
        }
      }
    }
    return null;
  }

  /** The names of the views that a model file defines in a schema. */
  public static List<String> modelViews(CalciteSchema schema) {
    return schema.getFunctionNames().stream()
        .filter(
            n -> schema.getFunctions(n, true).stream().anyMatch(ViewTableMacro.class::isInstance))
        .toList();
  }

  /** The table as the dialect reads it. */
  public static Table adopt(Table table) {
    EncodedTable wrapped =
        table instanceof Wrapper wrapper ? wrapper.unwrap(EncodedTable.class) : null;
    Table adopted = wrapped == null ? table : wrapped;
    for (TableAdopter adopter : ADOPTERS) {
      adopted = adopter.adopt(adopted);
    }
    return adopted;
  }

  private static ViewDefinition toView(CalciteSchema schema, ViewTableMacro macro) {
    return new ModelView(
        ViewText.sql(macro), Objects.requireNonNullElse(ViewText.path(macro), schema.path(null)));
  }
}
