package org.audb.database.internal.source;

import com.google.common.collect.Sets;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.jspecify.annotations.Nullable;

/**
 * The schemas of a database, as they are now. The one that connections start in is already shown
 * under another name, so it can be named but, like the database's own, is not listed.
 */
public final class DatabaseRoot extends AbstractSchema {
  private static final Pattern INTERNAL =
      Pattern.compile("(?i)information_schema|performance_schema|pg_.*|mysql|sys");

  private final SourceDatabase database;
  private final boolean ranges;

  /** {@code ranges} says whether range types are read as uncertain values. */
  public DatabaseRoot(SourceDatabase database, boolean ranges) {
    this.database = database;
    this.ranges = ranges;
  }

  /** The schema that the database's connections start in. */
  public Schema current() {
    return new DatabaseSchema(database, null, ranges);
  }

  @Override
  public Lookup<Schema> subSchemas() {
    return new Lookup<>() {
      @Override
      public @Nullable Schema get(String name) {
        return names(true).contains(name) ? new DatabaseSchema(database, name, ranges) : null;
      }

      @Override
      public @Nullable Named<Schema> getIgnoreCase(String name) {
        return names(true).stream()
            .filter(name::equalsIgnoreCase)
            .min(Comparator.comparing(found -> !found.equals(name)))
            .map(found -> new Named<Schema>(found, new DatabaseSchema(database, found, ranges)))
            .orElse(null);
      }

      @Override
      public Set<String> getNames(LikePattern pattern) {
        return Sets.filter(names(false), pattern.matcher()::apply);
      }
    };
  }

  private Set<String> names(boolean all) {
    return database.with(
        connection -> {
          DatabaseMetaData about = connection.getMetaData();
          boolean hasSchemas = about.supportsSchemasInDataManipulation();
          String catalog = connection.getCatalog();
          String current = hasSchemas ? connection.getSchema() : catalog;
          Set<String> names = new TreeSet<>();
          try (ResultSet found =
              hasSchemas ? about.getSchemas(catalog, null) : about.getCatalogs()) {
            while (found.next()) {
              String name = found.getString(1);
              if (all || !(name.equals(current) || INTERNAL.matcher(name).matches())) {
                names.add(name);
              }
            }
          }
          return names;
        });
  }
}
