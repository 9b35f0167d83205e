package org.audb.dialect.internal.catalog;

import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.rel.type.RelProtoDataType;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.Wrapper;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.impl.ViewTableMacro;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.jspecify.annotations.Nullable;

/**
 * A schema as one query sees it: stored tables have their logical columns, views expand in the
 * dialect, and a name keeps the meaning it first had. A table is touched only when it is named.
 */
public final class LogicalSchema extends AbstractSchema implements Wrapper {
  /** Makes the tables that stand for views. */
  public interface Views {
    /** The view's logical columns. */
    Table logical(String name, ViewDefinition view);

    /** The view's encoded columns, as stock Calcite would show them. */
    TranslatableTable encoded(ViewDefinition view);
  }

  private final CalciteSchema source;
  private final Dependencies dependencies;
  private final Views views;
  private final Map<String, Optional<Named<Table>>> found = new HashMap<>();
  private final Map<String, LogicalSchema> children = new HashMap<>();

  private LogicalSchema(CalciteSchema source, Dependencies dependencies, Views views) {
    this.source = source;
    this.dependencies = dependencies;
    this.views = views;
  }

  public static CalciteSchema mirror(CalciteSchema root, Dependencies dependencies, Views views) {
    return CalciteSchema.createRootSchema(
        false, false, root.name, new LogicalSchema(root, dependencies, views));
  }

  @Override
  public Lookup<Table> tables() {
    return new Lookup<>() {
      @Override
      public @Nullable Table get(String name) {
        return Named.entityOrNull(getIgnoreCase(name));
      }

      @Override
      public @Nullable Named<Table> getIgnoreCase(String name) {
        return found.computeIfAbsent(name, LogicalSchema.this::find).orElse(null);
      }

      @Override
      public Set<String> getNames(LikePattern pattern) {
        return Sets.union(source.getTableNames(pattern), Set.copyOf(Tables.modelViews(source)));
      }
    };
  }

  @Override
  public Lookup<? extends Schema> subSchemas() {
    return source
        .subSchemas()
        .map(
            (child, name) ->
                children.computeIfAbsent(
                    name, key -> new LogicalSchema(child, dependencies, views)));
  }

  /** Generated code finds a foreign table in the real schema. */
  @Override
  public Expression getExpression(@Nullable SchemaPlus parent, String name) {
    return source.schema.getExpression(parent, name);
  }

  /** An adapter's tables expect to find its own schema behind this one. */
  @Override
  public <C> @Nullable C unwrap(Class<C> wanted) {
    return source.plus().unwrap(wanted);
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    ImmutableMultimap.Builder<String, Function> functions = ImmutableMultimap.builder();
    for (String name : source.getFunctionNames()) {
      for (Function function : source.getFunctions(name, true)) {
        if (function instanceof ViewMacro macro) {
          functions.put(name, macro.expandedBy(views::encoded));
        } else if (!(function instanceof ViewTableMacro)) {
          functions.put(name, function);
        }
      }
    }
    return functions.build();
  }

  @Override
  protected Map<String, RelProtoDataType> getTypeMap() {
    return Maps.toMap(
        source.getTypeNames(),
        name -> Objects.requireNonNull(source.getType(name, true)).getType());
  }

  private Optional<Named<Table>> find(String name) {
    Named<Table> named = Tables.find(source, name);
    Table table = dependencies.note(source, name, Named.entityOrNull(named));
    if (named == null || table == null) {
      return Optional.empty();
    }
    Table logical =
        table instanceof ViewDefinition view ? views.logical(named.name(), view) : table;
    return Optional.of(new Named<>(named.name(), logical));
  }
}
