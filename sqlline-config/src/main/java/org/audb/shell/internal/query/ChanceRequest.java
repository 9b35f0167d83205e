package org.audb.shell.internal.query;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.draw.DrawOptions;
import org.audb.core.internal.draw.Normal;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Sampling.Request;
import org.audb.shell.internal.console.Console;
import org.jspecify.annotations.Nullable;

/** The options of {@code --chances} and {@code !chances}. Null leaves one at its default. */
public record ChanceRequest(
    @Nullable BigDecimal level, @Nullable BigDecimal worlds, @Nullable BigDecimal seed) {
  private static final Pattern EXPLAIN =
      Pattern.compile("(?is)\\s*EXPLAIN\\s+(PLAN\\s.*?\\bFOR\\b)?");

  /** Fails for a value that CHANCES would refuse. */
  public ChanceRequest {
    if (level != null) {
      Normal.checkLevel("--level", level);
    }
    if (worlds != null) {
      DrawOptions.checkWorlds("--worlds", worlds);
    }
    if (seed != null) {
      DrawOptions.checkSeed("--seed", seed);
    }
  }

  /** Runs the query inside CHANCES, as {@link Answer#execute} would run it alone. */
  public Answer execute(Statement statement, String sql, Console console, Runnable giveUp)
      throws SQLException {
    try {
      return Answer.execute(statement, wrap(sql), console, giveUp);
    } catch (SQLException fault) {
      if (Category.INVALID_QUERY.sqlState().equals(fault.getSQLState())) {
        // If the fault is in the user's own text, this tells its place there.
        statement.getConnection().prepareStatement(sql).close();
      }
      throw fault;
    }
  }

  private String wrap(String sql) {
    Matcher explain = EXPLAIN.matcher(sql);
    int start = explain.lookingAt() ? explain.end() : 0;
    // The line break ends a comment that the query may close with.
    return sql.substring(0, start)
        + " SELECT * FROM CHANCES(("
        + sql.substring(start)
        + "\n)"
        + option(Request.LEVEL, level)
        + option(Request.WORLDS, worlds)
        + option(Request.SEED, seed)
        + ")";
  }

  private static String option(String name, @Nullable BigDecimal value) {
    return value == null ? "" : ", " + name + " => " + value.toPlainString();
  }
}
