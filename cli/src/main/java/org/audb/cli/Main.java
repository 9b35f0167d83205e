package org.audb.cli;

import java.util.logging.LogManager;
import org.audb.cli.internal.Arguments;
import org.audb.cli.internal.AudbCommand;
import org.audb.shell.internal.console.Console;

/** The {@code audb} command. */
public final class Main {
  private Main() {}

  /** Exits with 0 when done, 1 on a fault in the query or data, and 2 on wrong usage. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // Other people's JDBC drivers log to standard error, and may quote a URL with its password.
    if (System.getProperty("java.util.logging.config.file") == null) {
      LogManager.getLogManager().reset();
    }
    System.exit(AudbCommand.run(Console.system(), Arguments.repairEncoding(arguments)));
  }
}
