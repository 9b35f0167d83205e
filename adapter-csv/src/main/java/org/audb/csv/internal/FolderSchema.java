package org.audb.csv.internal;

import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multimap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.FileSettings;
import org.audb.csv.internal.options.TableOptions;
import org.audb.dialect.internal.catalog.Tables;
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
  private final TableNames names;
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
    this.names = new TableNames(source.toAbsolutePath().normalize(), this::isModelView);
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
    return new Finder();
  }

  @Override
  protected Map<String, Table> getTableMap() {
    Map<String, Table> tables = new TreeMap<>();
    listed().forEach((table, found) -> tables.put(table, table(table, found)));
    return tables;
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    return ImmutableMultimap.of(QueryMacro.NAME, new QueryMacro(parent, name));
  }

  /** The names that are not listed because their files are broken. Reading one says why. */
  public Set<String> unlistedNames() {
    return names.broken();
  }

  private NavigableMap<String, List<TableLocation>> listed() {
    NavigableMap<String, List<TableLocation>> all = names.listed();
    all.putAll(statedFiles());
    return all;
  }

  private NavigableMap<String, List<TableLocation>> statedFiles() {
    NavigableMap<String, List<TableLocation>> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    stated.forEach(
        (table, entry) -> {
          if (entry.file() != null) {
            files.put(table, List.of(new TableLocation(entry.file())));
          }
        });
    return files;
  }

  private boolean isModelView(String table) {
    SchemaPlus own = parent.subSchemas().get(name);
    return own != null
        && Tables.modelViews(CalciteSchema.from(own)).stream().anyMatch(table::equalsIgnoreCase);
  }

  private Table table(String table, List<TableLocation> found) {
    if (found.size() > 1) {
      return new BrokenTable(
          FileFaults.badData(
              "Table " + table,
              "both %s and %s have that name. Rename one of them."
                  .formatted(found.get(0), found.get(1))));
    }
    Path path = found.get(0).path();
    if (!FileNames.isView(path)) {
      StatedTable entry = stated.get(table);
      TableOptions options = entry == null ? defaults : entry.options();
      return new FileTable(found.get(0), settings.apply(options, table, () -> listed().keySet()));
    }
    try {
      return new QueryView(ViewFile.read(path), parent, name);
    } catch (AuException fault) {
      return new BrokenTable(fault);
    }
  }

  /** Finds one table without touching the files of the others. */
  private final class Finder implements Lookup<Table> {
    @Override
    public @Nullable Table get(String table) {
      Named<Table> found = getIgnoreCase(table);
      return found != null && found.name().equals(table) ? found.entity() : null;
    }

    @Override
    public @Nullable Named<Table> getIgnoreCase(String table) {
      Map.Entry<String, List<TableLocation>> found = names.find(table);
      Map.Entry<String, List<TableLocation>> own = statedFiles().ceilingEntry(table);
      if (own != null && own.getKey().equalsIgnoreCase(table)) {
        // The spelling of a file with that name is the one that counts.
        found = Map.entry(found == null ? own.getKey() : found.getKey(), own.getValue());
      }
      return found == null
          ? null
          : new Named<>(found.getKey(), table(found.getKey(), found.getValue()));
    }

    @Override
    public Set<String> getNames(LikePattern pattern) {
      return listed().keySet().stream()
          .filter(pattern.matcher()::apply)
          .collect(ImmutableSet.toImmutableSet());
    }
  }
}
