package org.audb.test.oracle;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import org.audb.core.internal.runtime.AuException;
import org.audb.planner.internal.engine.EngineOptions;

/** What the oracle judges. A refusal, or a fault in the data, is an {@link AuException}. */
@FunctionalInterface
public interface AuEngine {
  Answer run(Database database, String sql);

  /** The engine on tables in memory. */
  static AuEngine inMemory(EngineOptions options) {
    return new MemoryEngine(options);
  }

  /**
   * The driver on CSV files, which it writes below a folder.
   *
   * @param options the end of the URL, such as {@code ;method=rewrite}
   */
  static AuEngine jdbc(Path scratch, String options) {
    AtomicInteger runs = new AtomicInteger();
    return (database, sql) -> {
      Path folder = scratch.resolve("run" + runs.incrementAndGet());
      database.write(folder);
      try (Connection connection = DriverManager.getConnection("jdbc:audb:" + folder + options)) {
        return answer(connection, sql);
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    };
  }

  /** Reads an answer as a user of the driver does. */
  static Answer answer(Connection connection, String sql) {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      return Answer.of(result);
    } catch (SQLException e) {
      for (AuException.Category category : AuException.Category.values()) {
        if (category.sqlState().equals(e.getSQLState())) {
          throw new AuException(category, e.getMessage(), e);
        }
      }
      throw new IllegalStateException(e);
    }
  }
}
