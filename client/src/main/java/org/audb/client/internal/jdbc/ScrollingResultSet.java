package org.audb.client.internal.jdbc;

import java.sql.SQLException;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.audb.client.internal.value.SqlStates;

/** The movements of a result set, whose size is known from the start. */
public abstract class ScrollingResultSet extends AvaticaResultSet {
  protected final RowPosition position;
  private volatile boolean cancelled;

  protected ScrollingResultSet(
      AvaticaStatement statement, Meta.Signature signature, TimeZone zone, int size)
      throws SQLException {
    super(
        statement,
        null,
        signature,
        new AvaticaResultSetMetaData(statement, null, signature),
        zone,
        null);
    this.position = new RowPosition(size);
  }

  /** Makes a row readable, if there is one. A result that can scroll has them all already. */
  protected void load(int row) throws SQLException {}

  /** The rows are there from the start. */
  @Override
  protected AvaticaResultSet execute() {
    return this;
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return position.wasNull;
  }

  /** Checks the number of a column, and gives its index from 0. */
  protected final int column(int number, int count) throws SQLException {
    if (number < 1 || number > count) {
      checkOpen();
      throw SqlStates.of(
          SqlStates.BAD_INDEX,
          "There is no column " + number + ": the result has columns 1 to " + count);
    }
    return number - 1;
  }

  @Override
  protected void checkOpen() throws SQLException {
    if (isClosed()) {
      throw SqlStates.of(SqlStates.BAD_CURSOR, "The result set is closed");
    }
  }

  @Override
  protected void cancel() {
    cancelled = true;
  }

  @Override
  public final boolean next() throws SQLException {
    checkOpen();
    if (cancelled) {
      throw SqlStates.cancelled();
    }
    load(position.row + 1);
    return position.moveTo(position.row + 1L);
  }

  @Override
  public boolean previous() throws SQLException {
    return relative(-1);
  }

  @Override
  public boolean relative(int rows) throws SQLException {
    return scrollTo((long) position.row + rows);
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    return scrollTo(row >= 0 ? row - 1L : (long) position.size + row);
  }

  @Override
  public boolean first() throws SQLException {
    return absolute(1);
  }

  @Override
  public boolean last() throws SQLException {
    return absolute(-1);
  }

  @Override
  public void beforeFirst() throws SQLException {
    scrollTo(-1);
  }

  @Override
  public void afterLast() throws SQLException {
    scrollTo(position.size);
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return position.isOnRow() ? position.row + 1 : 0;
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return standsAt(-1);
  }

  @Override
  public boolean isFirst() throws SQLException {
    return standsAt(0);
  }

  @Override
  public boolean isLast() throws SQLException {
    return standsAt(position.size - 1);
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    return standsAt(position.size);
  }

  private boolean standsAt(int row) throws SQLException {
    checkOpen();
    return position.size > 0 && position.row == row;
  }

  private boolean scrollTo(long row) throws SQLException {
    if (getType() == TYPE_FORWARD_ONLY) {
      throw SqlStates.of(
          SqlStates.BAD_CURSOR,
          "The result set is forward-only; create the statement with TYPE_SCROLL_INSENSITIVE");
    }
    return position.moveTo(row);
  }
}
