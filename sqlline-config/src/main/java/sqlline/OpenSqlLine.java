package sqlline;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.jline.reader.LineReader;

/**
 * Opens those parts of sqlline that the shell builds on. They are package-private, which is why
 * this class is in sqlline's package. It is not API.
 */
public abstract class OpenSqlLine extends SqlLine {
  protected OpenSqlLine() {}

  /** Runs a command or some SQL, whether typed, recalled from the history or read from a file. */
  protected abstract void runLine(String line, DispatchCallback outcome);

  /** Shows a result and returns how many rows it has. */
  protected abstract int printRows(ResultSet rows, DispatchCallback outcome) throws SQLException;

  @Override
  final void dispatch(String line, DispatchCallback outcome) {
    runLine(line, outcome);
  }

  @Override
  final int print(ResultSet rows, DispatchCallback outcome) throws SQLException {
    return printRows(rows, outcome);
  }

  protected final void runStockLine(String line, DispatchCallback outcome) {
    super.dispatch(line, outcome);
  }

  protected final int printStockRows(ResultSet rows, DispatchCallback outcome) throws SQLException {
    return super.print(rows, outcome);
  }

  /** Unlike {@code !connect}, it asks no questions and throws if it fails. */
  public final void connect(String url, Properties properties) throws SQLException {
    DatabaseConnection connection = new DatabaseConnection(this, null, url, null, null, properties);
    getDatabaseConnections().setConnection(connection);
    try {
      connection.getConnection();
    } catch (SQLException fault) {
      getDatabaseConnections().removeConnection(connection);
      throw fault;
    }
  }

  protected final void closeConnections() {
    getCommands().closeall(null, new DispatchCallback());
  }

  /** Adds a statement to the file that {@code !script} opened, if any. */
  protected final void recordStatement(String sql) {
    if (getScriptOutputFile() != null) {
      getScriptOutputFile().addLine(sql + ";");
    }
  }

  protected final boolean isBatching() {
    return getBatch() != null;
  }

  /** A statement with the time and row limits that {@code !set} gave. */
  protected final Statement newStatement() throws SQLException {
    connection();
    return createStatement();
  }

  protected final void useReader(LineReader reader) {
    setLineReader(reader);
  }

  public final Connection connection() throws SQLException {
    if (getDatabaseConnection() == null) {
      throw new SQLException(loc("no-current-connection"));
    }
    return getDatabaseConnection().getConnection();
  }
}
