package org.audb.shell.internal;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.shell.internal.query.ChanceRequest;
import org.audb.shell.internal.query.SqlScript;
import org.audb.shell.internal.query.SqlScript.Entry;

/** {@code !chances [--level P] [--worlds N] [--seed N] [SQL | on | off]}. */
final class ChancesCommand {
  static final String HELP =
      "Tell how likely each row is: !chances [--level P] [--worlds N] [--seed N] [SQL|on|off]";

  private static final Pattern OPTION =
      Pattern.compile("--(level|worlds|seed)[=\\s]\\s*(\\S+)\\s*");

  private final Shell shell;

  ChancesCommand(Shell shell) {
    this.shell = shell;
  }

  /** Without SQL it takes the last query, or if there is none, all that follow. */
  boolean run(String arguments) throws SQLException {
    Map<String, BigDecimal> options = new HashMap<>();
    Matcher option = OPTION.matcher(arguments);
    while (option.lookingAt()) {
      try {
        options.put(option.group(1), new BigDecimal(option.group(2)));
      } catch (NumberFormatException notANumber) {
        return shell.error("--" + option.group(1) + " needs a number, not " + option.group(2));
      }
      option.region(option.end(), arguments.length());
    }
    String rest = arguments.substring(option.regionStart());
    if (rest.startsWith("--") || !shell.isOurs()) {
      return shell.error(shell.isOurs() ? HELP : "!chances needs a jdbc:audb: connection");
    }
    ChanceRequest request =
        new ChanceRequest(options.get("level"), options.get("worlds"), options.get("seed"));
    String sql = rest.isEmpty() ? Objects.requireNonNullElse(shell.lastQuery(), "on") : rest;
    if (sql.equalsIgnoreCase("off")) {
      shell.wrapQueries(null);
    } else if (sql.equalsIgnoreCase("on")) {
      shell.wrapQueries(request);
      shell.console().tell("Each query now shows its chances, until !chances off");
    } else {
      for (Entry query : SqlScript.split(sql)) {
        if (!shell.runChances(query, request)) {
          return false;
        }
      }
    }
    return true;
  }
}
