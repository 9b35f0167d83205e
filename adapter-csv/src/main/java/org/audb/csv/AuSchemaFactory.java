package org.audb.csv;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.model.JsonTable;
import org.apache.calcite.model.ModelHandler;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.audb.csv.internal.FolderSchema;
import org.audb.csv.internal.FolderSchema.StatedTable;
import org.audb.csv.internal.LogicalColumnsSchema;
import org.audb.csv.internal.options.OptionReader;
import org.audb.csv.internal.options.TableOptions;

/**
 * Makes a Calcite schema of a folder of CSV, Excel and Parquet files, or of one file.
 *
 * <pre>{@code
 * {"name": "au", "type": "custom", "factory": "org.audb.csv.AuSchemaFactory",
 *  "operand": {"directory": "data", "columns": "logical", "tables": {"orders": {"separator": ";"}}}}
 * }</pre>
 *
 * <p>The operand has {@code directory} or {@code file}, relative to the model file; options for all
 * tables; and under {@code tables} the options of single ones. {@code docs/files.md} lists them. An
 * unknown option is an error. A table is read when it is first used, and again when its file has
 * changed.
 *
 * <p>{@code columns} says what Calcite's own driver sees. With {@code logical} a table has its
 * logical columns, and a query gives the answer of the guess world. With {@code encoded}, the
 * default, it shows its bounds and multiplicities as columns. Either way {@code
 * TABLE(au.query('...'))} runs a query with bounds.
 */
public final class AuSchemaFactory implements SchemaFactory {
  /** Calcite makes the factory from its name in a model. */
  public AuSchemaFactory() {}

  @Override
  public Schema create(SchemaPlus parentSchema, String name, Map<String, Object> operand) {
    Map<String, Object> own = new HashMap<>(operand);
    // Calcite adds these three; its "tables" lists the tables that the model defines itself.
    own.remove(ModelHandler.ExtraOperand.MODEL_URI.camelName);
    Object folder = own.remove(ModelHandler.ExtraOperand.BASE_DIRECTORY.camelName);
    if (own.get("tables") instanceof List<?> list
        && list.stream().allMatch(JsonTable.class::isInstance)) {
      own.remove("tables");
    }
    OptionReader schema =
        new OptionReader("schema " + name, own, "directory", "file", "tables", "columns");
    if (schema.has("directory") == schema.has("file")) {
      throw schema.fault("the operand needs either \"directory\" or \"file\"");
    }
    Path base = Path.of(folder == null ? "" : folder.toString());
    Path source = path(schema, schema.has("file") ? "file" : "directory", base);
    TableOptions defaults = schema.read(TableOptions.DEFAULT);
    Lookup<Table> found = new FolderSchema(parentSchema, name, source).tables();
    Map<String, StatedTable> tables = new LinkedHashMap<>();
    for (Map.Entry<String, Object> entry : schema.object("tables").entrySet()) {
      String table = entry.getKey();
      OptionReader reader =
          new OptionReader("table " + table, entry.getValue(), "file", "types", "bounds");
      Path file =
          reader.has("file") ? path(reader, "file", schema.has("file") ? base : source) : null;
      if (file == null && found.getIgnoreCase(table) == null) {
        throw reader.fault(
            "no file has that name; the tables are "
                + String.join(", ", found.getNames(LikePattern.any())));
      }
      tables.put(table, new StatedTable(file, reader.read(defaults)));
    }
    Schema encoded = new FolderSchema(parentSchema, name, source, defaults, tables);
    return switch (schema.has("columns") ? schema.text("columns") : "encoded") {
      case "encoded" -> encoded;
      case "logical" -> new LogicalColumnsSchema(encoded);
      default -> throw schema.fault("\"columns\" must be \"logical\" or \"encoded\"");
    };
  }

  private static Path path(OptionReader reader, String option, Path base) {
    try {
      return base.resolve(reader.text(option)).toAbsolutePath().normalize();
    } catch (InvalidPathException invalid) {
      throw reader.fault("\"" + option + "\" is no path: " + invalid.getReason());
    }
  }
}
