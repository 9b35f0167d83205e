package org.audb.jdbc.internal.source;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Properties;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.csv.internal.FolderSchema;
import org.audb.csv.internal.options.FileSettings;
import org.audb.database.internal.source.DatabaseRoot;
import org.audb.database.internal.source.DatabaseUrl;
import org.audb.database.internal.source.SourceDatabase;

/** Opens each kind of SOURCE. */
public final class Sources {
  /** The one schema of any source but a model. */
  private static final String SCHEMA = "au";

  private static final String MEMORY = "mem:";

  private Sources() {}

  public static Source open(Address address) throws SQLException {
    String source = address.source();
    if (address.isDatabase()) {
      return openDatabase(address);
    }
    // Uncached, so that a file added to a folder is seen.
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    Secrets secrets = Secrets.NONE;
    try {
      if (source.equals(MEMORY)) {
        root.add(SCHEMA, new AbstractSchema());
      } else if (isModel(existing(source))) {
        Source model = Models.open(Path.of(source), root);
        configure(root, address.files());
        return model;
      } else {
        root.add(SCHEMA, new FolderSchema(root.plus(), SCHEMA, Path.of(source)));
        configure(root, address.files());
      }
      return new Source(root, SCHEMA, secrets);
    } catch (IOException | RuntimeException e) {
      throw cannotOpen("", e, secrets);
    }
  }

  private static void configure(CalciteSchema root, FileSettings files) {
    for (CalciteSchema schema : root.getSubSchemaMap().values()) {
      if (schema.schema instanceof FolderSchema folder) {
        folder.use(files);
      }
    }
  }

  private static Source openDatabase(Address address) throws SQLException {
    DatabaseUrl url =
        DatabaseUrl.of(address.source(), address.databaseProperties(), System.getenv());
    Secrets secrets = Secrets.in(address.source(), url.properties());
    try {
      SourceDatabase database = SourceDatabase.open(url.url(), url.properties());
      DatabaseRoot schemas = new DatabaseRoot(database, address.files().findBounds());
      CalciteSchema root = CalciteSchema.createRootSchema(false, false, "", schemas);
      root.add(SCHEMA, schemas.current());
      return new Source(root, SCHEMA, secrets).owning(database);
    } catch (RuntimeException e) {
      throw cannotOpen("", e, secrets);
    }
  }

  /** Tells the innermost fault, unless one on the way was written for the user. */
  static SQLException cannotOpen(String context, Throwable fault, Secrets secrets) {
    Throwable reason =
        Throwables.getCausalChain(fault).stream()
            .filter(link -> link instanceof AuException || link instanceof SQLException)
            .findFirst()
            .orElseGet(() -> Throwables.getRootCause(fault));
    String message =
        reason instanceof ClassNotFoundException
            ? "the class " + reason.getMessage() + " is not on the class path"
            : SqlErrors.message(reason);
    return SqlErrors.wrap(SqlErrors.CANNOT_OPEN, context + message, fault, secrets);
  }

  private static Path existing(String source) {
    if (source.isBlank()) {
      throw new AuException(
          Category.IO,
          "No SOURCE is given: name a folder, a CSV file, a model file, a database's JDBC URL or "
              + MEMORY);
    }
    Path path = Path.of(source);
    if (!Files.exists(path)) {
      String place = path.isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath();
      String shown = Secrets.in(source, new Properties()).hide(source);
      throw new AuException(Category.IO, "There is no file or folder '" + shown + "'" + place);
    }
    return path;
  }

  private static boolean isModel(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return !Files.isDirectory(path)
        && (name.endsWith(".json") || name.endsWith(".yaml") || name.endsWith(".yml"));
  }
}
