package org.audb.cli.internal;

import org.audb.shell.internal.console.Rounding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How many digits of a double a table shows. */
final class DigitsOption {
  @Option(
      names = "--digits",
      paramLabel = "N|all",
      converter = Parser.class,
      description =
          "Show a table's doubles to N digits, with bounds rounded outward."
              + " Default: 6 on a terminal, else all.")
  @Nullable Rounding stated;

  Rounding rounding(boolean onTerminal) {
    return stated != null ? stated : onTerminal ? Rounding.ON_A_TERMINAL : Rounding.NONE;
  }

  /** Reads the option's value. */
  static final class Parser implements ITypeConverter<Rounding> {
    @Override
    public Rounding convert(String value) {
      if (!value.matches("(?i)all|\\d\\d?")) {
        throw new TypeConversionException("'" + value + "' is neither a number of digits nor all");
      }
      return value.equalsIgnoreCase("all") ? Rounding.NONE : new Rounding(Integer.parseInt(value));
    }
  }
}
