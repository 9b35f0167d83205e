package org.audb.csv.internal.options;

import com.google.common.base.CaseFormat;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.text.NumberStyle;
import org.jspecify.annotations.Nullable;

/**
 * How to read one table. What is null is found out from the file.
 *
 * @param header the line of the header, from 1; 0 if there is none
 * @param headerRows how many rows the header takes, with any labels or units below the names
 * @param nulls the cells that are NULL in every column, in place of the usual markers
 * @param types by column name
 * @param bounds by the name of the logical column: the names of its lower and upper bound columns,
 *     or of its margin
 * @param fold whether bound columns and uncertain cells are recognised
 * @param padRows whether a row with too few cells ends in NULLs, and is no error
 * @param findBounds whether bounds, margins and gaps are also read as publishers write them
 * @param forManyTables whether types and bounds may name columns that only other tables have
 */
public record TableOptions(
    @Nullable Charset encoding,
    @Nullable Character separator,
    char quote,
    @Nullable Integer header,
    @Nullable Integer headerRows,
    @Nullable List<String> nulls,
    Map<String, DeclaredType> types,
    @Nullable String dateFormat,
    @Nullable NumberStyle numberStyle,
    Map<String, List<String>> bounds,
    boolean fold,
    boolean padRows,
    boolean findBounds,
    boolean forManyTables) {

  /** A noncharacter, which no text holds. */
  public static final char NO_QUOTE = '\uffff';

  public static final TableOptions DEFAULT =
      new TableOptions(
          null, null, '"', null, null, null, Map.of(), null, null, Map.of(), true, false, false,
          false);

  /** The same for text that was written here, in UTF-8 with commas and the usual quotes. */
  public TableOptions forOwnText(@Nullable Integer headerLine, @Nullable NumberStyle style) {
    return new TableOptions(
        null,
        ',',
        '"',
        headerLine,
        headerRows,
        nulls,
        types,
        dateFormat,
        style,
        bounds,
        fold,
        padRows,
        findBounds,
        forManyTables);
  }

  /** The same for such text below one header row, with only what says how to read a cell. */
  public TableOptions forCellsAlone() {
    return new TableOptions(
        null,
        ',',
        '"',
        1,
        1,
        nulls,
        Map.of(),
        null,
        numberStyle,
        Map.of(),
        fold,
        false,
        findBounds,
        false);
  }

  /** The words with which a message points to an option. */
  public static String hint(String option, String example) {
    String use =
        switch (example) {
          case "true", "" -> flag(option);
          case "false" -> "--no" + flag(option).substring(1);
          default -> flag(option) + " " + example;
        };
    return "use " + use + " (the option \"" + option + "\")";
  }

  /** A flag's value as it is typed into a shell. */
  public static String argument(String value) {
    if (value.matches("[\\w=,.]+")) {
      return value;
    }
    return value.matches("[^\"$`!\\\\]*")
        ? '"' + value + '"'
        : "'" + value.replace("'", "'\\''") + "'";
  }

  /** The option's name on the command line. */
  public static String flag(String option) {
    return option.equals("types")
        ? "--type"
        : "--" + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, option);
  }
}
