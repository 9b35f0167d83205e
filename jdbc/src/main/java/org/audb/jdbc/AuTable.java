package org.audb.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;
import org.audb.jdbc.internal.session.ColumnDraft;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/**
 * A table held in memory. It is immutable, and any number of connections may share it.
 *
 * <pre>{@code
 * AuTable.builder()
 *     .column("name", String.class)
 *     .rangeColumn("score", Integer.class)
 *     .row("north", AuRange.of(4, 7, 9))
 *     .rowWith(Multiplicity.POSSIBLE, "south", 5)
 *     .build()
 *     .register(connection, "scores");
 * }</pre>
 */
public final class AuTable {
  private final NamedRelation contents;

  private AuTable(NamedRelation contents) {
    this.contents = contents;
  }

  /** Starts a table with no columns and no rows. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Makes this a table of the connection's current schema, in place of any other of that name. Only
   * this connection sees it, and must not be running a query meanwhile.
   *
   * @param connection one to a {@code jdbc:audb:} URL, or a pool's wrapper of it
   * @param name the table's name, without quotes
   * @throws SQLException if the connection is closed or is another driver's
   */
  public void register(Connection connection, String name) throws SQLException {
    if (!connection.isWrapperFor(Session.class)) {
      throw SqlErrors.of(
          Category.UNSUPPORTED, "A table can be registered only on a jdbc:audb: connection");
    }
    Session session = connection.unwrap(Session.class);
    session.source().register(session.schema(), Objects.requireNonNull(name), contents);
  }

  /**
   * Takes the columns and then the rows. Its methods throw {@link IllegalArgumentException} for
   * what does not fit, and say where.
   *
   * <p>A column's class is {@code Boolean}, {@code Integer}, {@code Long}, {@code BigDecimal},
   * {@code Double}, {@code String}, {@code LocalDate}, {@code LocalTime} or {@code LocalDateTime}.
   * Decimals take the largest scale in their column, and times are cut to the millisecond.
   */
  public static final class Builder {
    private final List<ColumnDraft> columns = new ArrayList<>();
    private final List<Multiplicity> counts = new ArrayList<>();

    private Builder() {}

    /** Adds a column of certain values. */
    public Builder column(String name, Class<?> type) {
      return add(new ColumnDraft(name, type, false));
    }

    /** Adds a column whose cells are {@link AuRange}s, or plain values where they are certain. */
    public Builder rangeColumn(String name, Class<?> type) {
      return add(new ColumnDraft(name, type, true));
    }

    /** Adds a row that is there once in every world. A null cell is NULL. */
    public Builder row(@Nullable Object... cells) {
      return rowWith(Multiplicity.CERTAIN, cells);
    }

    /** Adds a row that is there some number of times. */
    public Builder rowWith(Multiplicity multiplicity, @Nullable Object... cells) {
      int row = counts.size() + 1;
      if (cells.length != columns.size()) {
        throw new IllegalArgumentException(
            "Row " + row + " has " + cells.length + " cells for " + columns.size() + " columns");
      }
      List<AuValue> values = new ArrayList<>();
      for (ColumnDraft column : columns) {
        values.add(column.check(toValue(cells[values.size()]), row));
      }
      if (multiplicity.upper() > 0) {
        for (int index = 0; index < cells.length; index++) {
          columns.get(index).add(values.get(index));
        }
        counts.add(multiplicity);
      }
      return this;
    }

    /** The table of the rows so far. */
    public AuTable build() {
      if (columns.isEmpty()) {
        throw new IllegalArgumentException("A table needs a column");
      }
      List<Column> built = new ArrayList<>();
      List<Heading.Field> fields = new ArrayList<>();
      for (ColumnDraft draft : columns) {
        Column column = draft.build();
        built.add(column);
        fields.add(
            new Heading.Field(draft.name(), column.type(), column.canHoldNull(), draft.bounded()));
      }
      Multiplicities copies =
          Multiplicities.of(
              counts.stream().mapToLong(Multiplicity::lower).toArray(),
              counts.stream().mapToLong(Multiplicity::guess).toArray(),
              counts.stream().mapToLong(Multiplicity::upper).toArray());
      boolean uncertain = !copies.isOnes() || columns.stream().anyMatch(ColumnDraft::bounded);
      return new AuTable(
          new NamedRelation(new Heading(fields, uncertain, false), new AuRelation(built, copies)));
    }

    private Builder add(ColumnDraft column) {
      if (!counts.isEmpty()) {
        throw new IllegalArgumentException("The column " + column.name() + " comes after a row");
      }
      if (columns.stream().anyMatch(other -> other.name().equalsIgnoreCase(column.name()))) {
        throw new IllegalArgumentException("Two columns are named " + column.name());
      }
      columns.add(column);
      return this;
    }

    private static AuValue toValue(@Nullable Object cell) {
      return cell instanceof AuRange<?> range
          ? new AuValue(range.lower(), range.guess(), range.upper(), range.maybeNull())
          : AuValue.certain(cell);
    }
  }
}
