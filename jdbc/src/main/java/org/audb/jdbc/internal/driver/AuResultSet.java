package org.audb.jdbc.internal.driver;

import java.sql.SQLException;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.audb.client.internal.jdbc.ScrollingResultSet;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.jdbc.internal.session.ResultRows;
import org.jspecify.annotations.Nullable;

/**
 * A result set over columns. The getters that read large results skip Avatica's list of accessors.
 * That of a query unwraps to its {@link NamedRelation}.
 */
final class AuResultSet extends ScrollingResultSet {
  private CellReader[] cells;
  private @Nullable NamedRelation answer;

  AuResultSet(AvaticaStatement statement, Meta.Signature signature, TimeZone zone, ResultRows rows)
      throws SQLException {
    super(statement, signature, zone, rows.size());
    answer = rows.answer();
    cells = new CellReader[rows.columns().size()];
    CellReader.LastDecimal last = new CellReader.LastDecimal();
    for (int index = 0; index < cells.length; index++) {
      cells[index] =
          new CellReader(
              position, rows.columns().get(index).type(), rows.values().get(index), zone, last);
    }
    accessorList = List.of(cells);
  }

  @Override
  public void close() {
    cells = new CellReader[0];
    accessorList = List.of();
    answer = null;
    super.close();
  }

  @Override
  public long getLong(int index) throws SQLException {
    return cell(index).getLong();
  }

  @Override
  public int getInt(int index) throws SQLException {
    return cell(index).getInt();
  }

  @Override
  public double getDouble(int index) throws SQLException {
    return cell(index).getDouble();
  }

  @Override
  public boolean getBoolean(int index) throws SQLException {
    return cell(index).getBoolean();
  }

  @Override
  public @Nullable String getString(int index) throws SQLException {
    return cell(index).getString();
  }

  @Override
  public @Nullable Object getObject(int index) throws SQLException {
    return cell(index).getObject();
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(answer) || super.isWrapperFor(type);
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return type.isInstance(this) || !type.isInstance(answer)
        ? super.unwrap(type)
        : type.cast(answer);
  }

  private CellReader cell(int index) throws SQLException {
    return cells[column(index, cells.length)];
  }
}
