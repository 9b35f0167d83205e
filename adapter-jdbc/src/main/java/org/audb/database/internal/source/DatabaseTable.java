package org.audb.database.internal.source;

import com.google.common.base.Suppliers;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.calcite.adapter.jdbc.JdbcTable;
import org.apache.calcite.schema.Table;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.AuSort;
import org.audb.core.internal.sort.Slice;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.ExprPrinter;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.Storage;
import org.audb.dialect.internal.catalog.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A table or view of a database. Its bound columns fold as a file's do. It is described once, so
 * each look-up makes a new one, and its rows are read anew for each query.
 */
public final class DatabaseTable extends RelationTable implements Stored {
  /** The stored columns, and the query that reads them. */
  private record Description(Storage storage, String select) {}

  private final SourceDatabase database;
  private final @Nullable String catalog;
  private final @Nullable String schema;
  private final String name;
  private final Supplier<Description> description;

  DatabaseTable(
      SourceDatabase database, @Nullable String catalog, @Nullable String schema, String name) {
    this.database = database;
    this.catalog = catalog;
    this.schema = schema;
    this.name = name;
    this.description = Suppliers.memoize(() -> database.with(this::describe));
  }

  /** A table of a model's JDBC schema as one of these, and any other table as it is. */
  public static Table adopt(Table table) {
    return table instanceof JdbcTable jdbc
        ? new DatabaseTable(
            new SourceDatabase(jdbc.jdbcSchema.getDataSource()),
            jdbc.jdbcCatalogName,
            jdbc.jdbcSchemaName,
            jdbc.jdbcTableName)
        : table;
  }

  public SourceDatabase database() {
    return database;
  }

  @Override
  public Storage storage() {
    return description.get().storage();
  }

  /** A column is nullable if its declaration allows a NULL, whatever the rows hold. */
  @Override
  public Heading heading() {
    Storage storage = storage();
    List<Column> empty =
        storage.columns().stream().map(column -> Column.constant(column.type(), null, 0)).toList();
    Heading folded = Folding.fold(storage.layout(), empty, this::place).heading();
    List<Heading.Field> fields = new ArrayList<>();
    for (Layout.Group group : storage.layout().groups()) {
      Heading.Field field = folded.fields().get(fields.size());
      boolean nullable =
          field.nullable()
              || group.valueColumns().stream()
                  .allMatch(index -> storage.columns().get(index).nullable());
      fields.add(new Heading.Field(field.name(), field.type(), nullable, field.bounded()));
    }
    return new Heading(fields, folded.uncertain(), false);
  }

  @Override
  public NamedRelation load() {
    return load(Budget.unlimited());
  }

  /** The rows in the order of their stored columns, which is how the rewrite breaks ties. */
  @Override
  public NamedRelation load(Budget budget) {
    Storage storage = storage();
    List<ValueType> types = storage.columns().stream().map(Storage.Column::type).toList();
    List<Column> columns = database.query(description.get().select(), types, budget);
    List<SortKey> keys = new ArrayList<>();
    types.forEach(type -> keys.add(new SortKey(keys.size(), false, false)));
    AuRelation rows = new AuRelation(columns, Multiplicities.ones(columns.get(0).size()));
    List<Column> sorted = AuSort.sort(rows, keys, Slice.ALL, budget).columns();
    Folding.Source source =
        (row, column) -> {
          Object first = sorted.get(0).value(row).guess();
          String shown = first == null ? "NULL" : ValueText.plain(types.get(0), first);
          return place(row, column) + ", where " + storage.columns().get(0).name() + " is " + shown;
        };
    return new NamedRelation(heading(), Folding.fold(storage.layout(), sorted, source).relation());
  }

  private String place(int row, int column) {
    return "Table " + name + ", column " + storage().columns().get(column).name();
  }

  private Description describe(Connection connection) throws SQLException {
    DatabaseMetaData about = connection.getMetaData();
    Target target = Target.find(about.getDatabaseProductName());
    String mark = about.getIdentifierQuoteString().strip();
    UnaryOperator<String> quote =
        target != null ? target::identifier : text -> mark + text.replace(mark, mark + mark) + mark;
    String owner = schema != null ? schema : catalog;
    List<String> path = owner == null ? List.of(name) : List.of(owner, name);
    String from = " FROM " + path.stream().map(quote).collect(Collectors.joining(".")) + " t";
    Set<String> required = requiredColumns(about);
    List<Storage.Column> columns = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("SELECT *" + from + " WHERE 1 = 0")) {
      ResultSetMetaData shape = none.getMetaData();
      for (int index = 1; index <= shape.getColumnCount(); index++) {
        columns.add(
            ColumnTypes.describe(shape, index, !required.contains(shape.getColumnLabel(index))));
      }
    }
    List<String> cells = new ArrayList<>();
    for (Storage.Column column : columns) {
      String cell = quote.apply(column.name());
      cells.add(
          target == null
              ? cell
              : new ExprPrinter(target)
                  .print(target.read(new Expr.TableColumn(column.name()), column)));
    }
    return new Description(
        new Storage(path, columns, layout(columns)), "SELECT " + String.join(", ", cells) + from);
  }

  private Layout layout(List<Storage.Column> columns) {
    List<String> names = columns.stream().map(Storage.Column::name).toList();
    if (names.isEmpty()) {
      throw new AuException(AuException.Category.BAD_DATA, "Table " + name + " has no columns");
    }
    try {
      Layout layout = Layout.of(names);
      return layout.groups().isEmpty() ? Layout.of(names, List.of(), false) : layout;
    } catch (AuException e) {
      throw new AuException(e.category(), "Table " + name + ": " + e.getMessage(), e);
    }
  }

  private Set<String> requiredColumns(DatabaseMetaData about) throws SQLException {
    Set<String> required = new HashSet<>();
    try (ResultSet found = about.getColumns(catalog, schema, name, "%")) {
      while (found.next()) {
        // The names were taken as patterns, which others may match.
        if ((schema == null || schema.equals(found.getString("TABLE_SCHEM")))
            && name.equals(found.getString("TABLE_NAME"))
            && found.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls) {
          required.add(found.getString("COLUMN_NAME"));
        }
      }
    }
    return required;
  }
}
