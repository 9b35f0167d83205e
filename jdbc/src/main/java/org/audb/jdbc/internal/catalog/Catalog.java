package org.audb.jdbc.internal.catalog;

import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.Named;
import org.audb.dialect.internal.catalog.Tables;
import org.audb.jdbc.internal.session.JdbcColumn;
import org.audb.jdbc.internal.session.JdbcType;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.source.FormSchema;
import org.audb.jdbc.internal.source.FormSchema.Origin;
import org.audb.jdbc.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** Lists a source's schemas, tables and columns. It reads only the tables that a search names. */
final class Catalog {
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";
  private static final int DECIMAL_RADIX = 10;

  /** A table or view; {@code shows} is set for the views of a {@link FormSchema}. */
  private record Entry(Origin name, String type, @Nullable Origin shows) {}

  private final Source source;
  private final UnaryOperator<JdbcType> reported;

  Catalog(Source source, UnaryOperator<JdbcType> reported) {
    this.source = source;
    this.reported = reported;
  }

  /** There are none. */
  static ResultRows catalogs() {
    return new Listing("TABLE_CAT").build();
  }

  static ResultRows tableTypes() {
    return new Listing("TABLE_TYPE").add(TABLE).add(VIEW).build();
  }

  ResultRows schemas(@Nullable String catalog, @Nullable String schemaPattern) {
    Listing listing = new Listing("TABLE_SCHEM TABLE_CATALOG");
    findSchemas(catalog, schemaPattern).forEach(schema -> listing.add(schema.name));
    return listing.build();
  }

  ResultRows tables(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      @Nullable List<String> types) {
    Listing listing =
        new Listing(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME"
                + " SELF_REFERENCING_COL_NAME REF_GENERATION");
    List<Entry> entries = findTables(catalog, schemaPattern, tablePattern);
    entries.sort(Comparator.comparing(Entry::type));
    for (Entry entry : entries) {
      if (types == null || types.stream().anyMatch(entry.type::equalsIgnoreCase)) {
        String remarks =
            entry.shows == null
                ? TableInfo.read(source, entry.name).remarks()
                : entry.name.schema() + " of " + entry.shows.schema() + "." + entry.shows.table();
        listing.add(null, entry.name.schema(), entry.name.table(), entry.type, remarks);
      }
    }
    return listing.build();
  }

  ResultRows columns(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      @Nullable String columnPattern) {
    Listing listing =
        new Listing(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:INTEGER TYPE_NAME"
                + " COLUMN_SIZE:INTEGER BUFFER_LENGTH:INTEGER DECIMAL_DIGITS:INTEGER"
                + " NUM_PREC_RADIX:INTEGER NULLABLE:INTEGER REMARKS COLUMN_DEF"
                + " SQL_DATA_TYPE:INTEGER SQL_DATETIME_SUB:INTEGER CHAR_OCTET_LENGTH:INTEGER"
                + " ORDINAL_POSITION:INTEGER IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE"
                + " SOURCE_DATA_TYPE:SMALLINT IS_AUTOINCREMENT IS_GENERATEDCOLUMN");
    NamePattern wanted = new NamePattern(columnPattern);
    for (Entry entry : findTables(catalog, schemaPattern, tablePattern)) {
      TableInfo table = TableInfo.read(source, entry.name);
      for (int index = 0; index < table.columns().size(); index++) {
        if (wanted.matches(table.columns().get(index).name())) {
          addColumn(listing, entry.name, table, index);
        }
      }
    }
    return listing.build();
  }

  private void addColumn(Listing listing, Origin name, TableInfo table, int index) {
    JdbcColumn column = table.columns().get(index);
    JdbcType type = reported.apply(column.type());
    boolean scaled = type.hasTimeOfDay() || (type.isNumber() && type.id() != Types.DOUBLE);
    listing.add(
        null,
        name.schema(),
        name.table(),
        column.name(),
        type.id(),
        type.name(),
        type.size(),
        null,
        scaled ? type.scale() : null,
        type.isNumber() ? DECIMAL_RADIX : null,
        column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls,
        table.heading().fields().get(index).bounded() ? "uncertain" : null,
        null,
        null,
        null,
        type.id() == Types.VARCHAR ? type.size() : null,
        index + 1,
        column.nullable() ? "YES" : "NO",
        null,
        null,
        null,
        null,
        "NO",
        "NO");
  }

  private List<CalciteSchema> findSchemas(@Nullable String catalog, @Nullable String pattern) {
    NamePattern wanted = new NamePattern(pattern);
    boolean noCatalog = catalog == null || catalog.isEmpty();
    return source.root().getSubSchemaMap().values().stream()
        .filter(schema -> noCatalog && wanted.matches(schema.name))
        .sorted(Comparator.comparing(schema -> schema.name))
        .toList();
  }

  private List<Entry> findTables(
      @Nullable String catalog, @Nullable String schemaPattern, @Nullable String tablePattern) {
    NamePattern wanted = new NamePattern(tablePattern);
    List<Entry> entries = new ArrayList<>();
    for (CalciteSchema schema : findSchemas(catalog, schemaPattern)) {
      Map<String, Origin> origins =
          schema.schema instanceof FormSchema views ? views.origins() : Map.of();
      for (String name : FormSchema.tableNames(schema)) {
        if (wanted.matches(name)) {
          Origin shows = origins.get(name);
          String type = shows != null || isView(schema, name) ? VIEW : TABLE;
          entries.add(new Entry(new Origin(schema.name, name), type, shows));
        }
      }
    }
    return entries;
  }

  private static boolean isView(CalciteSchema schema, String name) {
    try {
      Table table = Named.entityOrNull(Tables.find(schema, name));
      return table != null && table.getJdbcTableType() == Schema.TableType.VIEW;
    } catch (RuntimeException unreadable) {
      // It is listed as a table, with the fault as its remarks.
      return false;
    }
  }
}
