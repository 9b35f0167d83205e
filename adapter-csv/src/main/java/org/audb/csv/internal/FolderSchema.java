package org.audb.csv.internal;

import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multimap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.csv.internal.options.Faults;
import org.audb.csv.internal.options.FileSettings;
import org.audb.csv.internal.options.TableOptions;
import org.audb.planner.internal.view.QueryMacro;
import org.audb.planner.internal.view.QueryView;
import org.jspecify.annotations.Nullable;

/** The tables and views in a folder, or the table in one file, as they are at each look-up. */
public final class FolderSchema extends AbstractSchema {
  /**
   * What a model says of one table.
   *
   * @param file its file or folder, if that is not found by the table's name
   */
  public record StatedTable(@Nullable Path file, TableOptions options) {}

  private final SchemaPlus parent;
  private final String name;
  private final Path source;
  private final TableOptions defaults;
  private final Map<String, StatedTable> stated = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private FileSettings settings = FileSettings.NONE;

  /** A schema that is to be added to the parent under this name, where its views find it. */
  public FolderSchema(SchemaPlus parent, String name, Path source) {
    this(parent, name, source, TableOptions.DEFAULT, Map.of());
  }

  /** The same, with the options of a model. */
  public FolderSchema(
      SchemaPlus parent,
      String name,
      Path source,
      TableOptions defaults,
      Map<String, StatedTable> stated) {
    this.parent = parent;
    this.name = name;
    this.source = source.toAbsolutePath().normalize();
    this.defaults = defaults;
    this.stated.putAll(stated);
    if (!Files.isDirectory(source) && !Files.isRegularFile(source)) {
      throw new AuException(Category.IO, source + " is not a folder or a file.");
    }
  }

  /** Puts a connection's options above the model's, before any table is looked up. */
  public void use(FileSettings ofConnection) {
    this.settings = ofConnection;
  }

  @Override
  public Lookup<Table> tables() {
    return new Tables();
  }

  @Override
  protected Map<String, Table> getTableMap() {
    Map<String, Table> tables = new TreeMap<>();
    paths("").forEach((table, found) -> tables.put(table, table(table, found)));
    return tables;
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    return ImmutableMultimap.of(QueryMacro.NAME, new QueryMacro(parent, name));
  }

  /** The files and folders of each table, or at least of those whose names start with a text. */
  private NavigableMap<String, List<Path>> paths(String prefix) {
    NavigableMap<String, List<Path>> paths = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    boolean isFolder = Files.isDirectory(source);
    for (Path path : isFolder ? FileNames.list(source, prefix) : List.of(source)) {
      if (!isFolder
          || FileNames.isData(path)
          || FileNames.isView(path)
          || FileNames.holdsData(path)) {
        paths.computeIfAbsent(FileNames.tableName(path), key -> new ArrayList<>()).add(path);
      }
    }
    stated.forEach(
        (table, entry) -> {
          if (entry.file() != null) {
            paths.put(table, List.of(entry.file()));
          }
        });
    return paths;
  }

  private Table table(String table, List<Path> found) {
    if (found.size() > 1) {
      return new BrokenTable(
          Faults.badData(
              "Table " + table,
              "both %s and %s have that name. Rename one of them."
                  .formatted(FileNames.of(found.get(0)), FileNames.of(found.get(1)))));
    }
    Path path = found.get(0);
    if (!FileNames.isView(path)) {
      StatedTable entry = stated.get(table);
      TableOptions options = entry == null ? defaults : entry.options();
      return new FileTable(path, settings.apply(options, table, () -> paths("").keySet()));
    }
    try {
      return new QueryView(ViewFile.read(path), parent, name);
    } catch (AuException fault) {
      return new BrokenTable(fault);
    }
  }

  /** Finds one table without touching the files of the others. */
  private final class Tables implements Lookup<Table> {
    @Override
    public @Nullable Table get(String table) {
      Named<Table> found = getIgnoreCase(table);
      return found != null && found.name().equals(table) ? found.entity() : null;
    }

    @Override
    public @Nullable Named<Table> getIgnoreCase(String table) {
      Map.Entry<String, List<Path>> found = paths(table).ceilingEntry(table);
      return found == null || !found.getKey().equalsIgnoreCase(table)
          ? null
          : new Named<>(found.getKey(), table(found.getKey(), found.getValue()));
    }

    @Override
    public Set<String> getNames(LikePattern pattern) {
      return paths("").keySet().stream()
          .filter(pattern.matcher()::apply)
          .collect(ImmutableSet.toImmutableSet());
    }
  }
}
