package org.audb.csv.internal.options;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.text.NumberStyle;
import org.jspecify.annotations.Nullable;

/**
 * How to read one table. What is null is found out from the file.
 *
 * @param header the line of the header, from 1; 0 if there is none
 * @param nulls the cells that are NULL in every column, in place of the usual markers
 * @param types by column name
 * @param bounds by the name of the logical column: the names of its lower and upper bound columns
 * @param fold whether bound columns and uncertain cells are recognised
 * @param padRows whether a row with too few cells ends in NULLs, and is no error
 */
public record TableOptions(
    @Nullable Charset encoding,
    @Nullable Character separator,
    char quote,
    @Nullable Integer header,
    @Nullable List<String> nulls,
    Map<String, DeclaredType> types,
    @Nullable String dateFormat,
    @Nullable NumberStyle numberStyle,
    Map<String, List<String>> bounds,
    boolean fold,
    boolean padRows) {

  /** A noncharacter, which no text holds. */
  public static final char NO_QUOTE = '\uffff';

  public static final TableOptions DEFAULT =
      new TableOptions(null, null, '"', null, null, Map.of(), null, null, Map.of(), true, false);

  /** The words with which a message points to an option. */
  public static String hint(String option, String example) {
    return "set \"" + option + "\": " + example + " for the table in a model file";
  }
}
