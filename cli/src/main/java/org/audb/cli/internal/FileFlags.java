package org.audb.cli.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.options.FileOption;
import org.audb.csv.internal.options.FileSettings;
import org.audb.csv.internal.options.TableOptions;
import org.audb.jdbc.internal.source.Address;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say how to read files. Each stands for the JDBC option of the same name. */
@SuppressWarnings("NullAway.Init") // Picocli sets the spec.
final class FileFlags {
  private static final int LAST = 100;

  @Spec CommandSpec spec;

  @Option(
      names = "--find-bounds",
      order = LAST,
      description = "Read bounds, margins and gaps as publishers write them.")
  boolean findBounds;

  @Option(
      names = "--bounds",
      order = LAST,
      paramLabel = "COLUMN=LOW,HIGH",
      description = "Give a column its bounds, or with one name its margin.")
  List<String> bounds = new ArrayList<>();

  @Option(
      names = {"--type", "--types"},
      order = LAST,
      paramLabel = "COLUMN=TYPE",
      description = "Give a column its type, as in zip=string.")
  List<String> types = new ArrayList<>();

  @Option(
      names = "--nulls",
      order = LAST,
      paramLabel = "CELL,...",
      description = "The cells that are NULL, in place of NA and its like.")
  List<String> nulls = new ArrayList<>();

  @Option(
      names = "--encoding",
      order = LAST,
      paramLabel = "NAME",
      description = "Such as windows-1252.")
  @Nullable String encoding;

  @Option(
      names = "--separator",
      order = LAST,
      paramLabel = "CHAR",
      description = "One character, or comma, semicolon, tab, pipe or space.")
  @Nullable String separator;

  @Option(
      names = "--quote",
      order = LAST,
      paramLabel = "CHAR",
      description = "One character, or none.")
  @Nullable String quote;

  @Option(
      names = "--header",
      order = LAST,
      paramLabel = "LINE",
      description = "The header's line, or 0 for none.")
  @Nullable String header;

  @Option(
      names = "--header-rows",
      order = LAST,
      paramLabel = "N",
      description = "The header's rows, with any labels or units.")
  @Nullable String headerRows;

  @Option(
      names = "--decimal-mark",
      order = LAST,
      paramLabel = ".|,",
      description = "The mark in 1.5 or 1,5.")
  @Nullable String decimalMark;

  @Option(
      names = "--date-format",
      order = LAST,
      paramLabel = "PATTERN",
      description = "Such as dd/MM/yyyy.")
  @Nullable String dateFormat;

  @Option(names = "--pad-rows", order = LAST, description = "Fill short rows with NULLs.")
  boolean padRows;

  @Option(
      names = "--no-fold",
      order = LAST,
      description = "Read x_lb, x_ub and 12 +/- 3 as they stand.")
  boolean noFold;

  /** The SOURCE with these flags as options at its end. */
  String appendTo(String source) {
    String bare =
        source.startsWith(Address.PREFIX) ? source.substring(Address.PREFIX.length()) : source;
    StringBuilder text = new StringBuilder(source);
    for (Map.Entry<FileOption, String> flag : given().entrySet()) {
      FileOption option = flag.getKey();
      String name = TableOptions.flag(option.key());
      if (!Address.takes(bare, option)) {
        throw new ParameterException(
            spec.commandLine(), name + " is for files, not for a database");
      }
      try {
        FileSettings.NONE.with(option, flag.getValue());
      } catch (AuException wrong) {
        throw new ParameterException(spec.commandLine(), name + ": " + wrong.getMessage(), wrong);
      }
      text.append(Address.setting(option, flag.getValue()));
    }
    return text.toString();
  }

  private Map<FileOption, String> given() {
    Map<FileOption, String> given = new EnumMap<>(FileOption.class);
    put(given, FileOption.FIND_BOUNDS, findBounds ? "true" : null);
    put(given, FileOption.BOUNDS, String.join(",", bounds));
    put(given, FileOption.TYPES, String.join(",", types));
    put(given, FileOption.NULLS, nulls.equals(List.of("")) ? "\"\"" : String.join(",", nulls));
    put(given, FileOption.ENCODING, encoding);
    put(given, FileOption.SEPARATOR, separator);
    put(given, FileOption.QUOTE, "".equals(quote) ? "none" : quote);
    put(given, FileOption.HEADER, header);
    put(given, FileOption.HEADER_ROWS, headerRows);
    put(given, FileOption.DECIMAL_MARK, decimalMark);
    put(given, FileOption.DATE_FORMAT, dateFormat);
    put(given, FileOption.PAD_ROWS, padRows ? "true" : null);
    put(given, FileOption.FOLD, noFold ? "false" : null);
    return given;
  }

  private static void put(Map<FileOption, String> given, FileOption option, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      given.put(option, text);
    }
  }
}
