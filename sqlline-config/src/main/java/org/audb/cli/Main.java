package org.audb.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code audb} command. */
@Command(name = "audb", mixinStandardHelpOptions = true)
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Main()).execute(arguments));
  }
}
