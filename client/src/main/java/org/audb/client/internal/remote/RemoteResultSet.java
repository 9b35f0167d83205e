package org.audb.client.internal.remote;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.util.Cursor;
import org.audb.client.internal.jdbc.ConvertingAccessor;
import org.audb.client.internal.jdbc.ScrollingResultSet;
import org.jspecify.annotations.Nullable;

/** A result from the server. It holds one frame at a time, unless it is to scroll. */
final class RemoteResultSet extends ScrollingResultSet {
  private final RemoteRows rows;
  private final String outline;

  RemoteResultSet(
      AvaticaStatement statement, Meta.Signature signature, RemoteRows rows, String outline)
      throws SQLException {
    super(statement, signature, statement.connection.getTimeZone(), rows.size());
    this.rows = rows;
    this.outline = outline;
    accessorList = new ArrayList<>();
    for (ColumnMetaData column : signature.columns) {
      RemoteType type = new RemoteType(column.type.id, column.type.name);
      accessorList.add(new Cells(accessorList.size(), type, statement.connection.getTimeZone()));
    }
    if (getType() != TYPE_FORWARD_ONLY) {
      rows.load(rows.size() - 1, /* keepEarlier= */ true);
    }
  }

  /** Empty unless the whole answer was asked for. */
  String outline() {
    return outline;
  }

  List<@Nullable Object> engineCells() throws SQLException {
    List<@Nullable Object> cells = new ArrayList<>();
    for (Cursor.Accessor column : accessorList) {
      cells.add(((Cells) column).cell(position.current()));
    }
    return cells;
  }

  @Override
  protected void load(int row) throws SQLException {
    rows.load(row, /* keepEarlier= */ false);
  }

  /** Avatica's own would choose the class by itself. */
  @Override
  public @Nullable Object getObject(int number) throws SQLException {
    return accessorList.get(column(number, accessorList.size())).getObject();
  }

  @Override
  public void close() {
    accessorList = List.of();
    rows.close();
    super.close();
  }

  private final class Cells extends ConvertingAccessor {
    private final int column;
    private final RemoteType type;

    Cells(int column, RemoteType type, TimeZone zone) {
      super(RemoteResultSet.this.position, type, zone);
      this.column = column;
      this.type = type;
    }

    @Override
    protected @Nullable Object cell(int row) {
      Object value = rows.cell(row, column);
      return value == null ? null : type.decode(value);
    }
  }
}
