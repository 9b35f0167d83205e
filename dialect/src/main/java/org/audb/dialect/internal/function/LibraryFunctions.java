package org.audb.dialect.internal.function;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import java.util.List;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlDatePartFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;

/**
 * The non-standard functions that the dialect borrows from Calcite's libraries. They are listed one
 * by one, for some of the others can read files or call Java.
 */
final class LibraryFunctions {
  private static final ImmutableListMultimap<String, SqlOperator> BY_NAME =
      Multimaps.index(
          List.of(
              SqlLibraryOperators.ILIKE,
              SqlLibraryOperators.NOT_ILIKE,
              SqlLibraryOperators.RLIKE,
              SqlLibraryOperators.NOT_RLIKE,
              SqlLibraryOperators.NVL,
              SqlLibraryOperators.NVL2,
              SqlLibraryOperators.IFNULL,
              SqlLibraryOperators.IF,
              SqlLibraryOperators.DECODE,
              SqlLibraryOperators.CONCAT_FUNCTION,
              SqlLibraryOperators.CONCAT_WS,
              SqlLibraryOperators.LENGTH,
              SqlLibraryOperators.LEN,
              SqlLibraryOperators.LTRIM,
              SqlLibraryOperators.RTRIM,
              SqlLibraryOperators.LPAD,
              SqlLibraryOperators.RPAD,
              SqlLibraryOperators.LEFT,
              SqlLibraryOperators.RIGHT,
              SqlLibraryOperators.SUBSTR_POSTGRESQL,
              SqlLibraryOperators.STRPOS,
              SqlLibraryOperators.INSTR,
              SqlLibraryOperators.REVERSE,
              SqlLibraryOperators.REPEAT,
              SqlLibraryOperators.SPLIT_PART,
              SqlLibraryOperators.STARTS_WITH,
              SqlLibraryOperators.ENDS_WITH,
              SqlLibraryOperators.TRANSLATE3,
              SqlLibraryOperators.CHR,
              SqlLibraryOperators.MD5,
              SqlLibraryOperators.SHA1,
              SqlLibraryOperators.SHA256,
              SqlLibraryOperators.SOUNDEX,
              SqlLibraryOperators.LEVENSHTEIN,
              SqlLibraryOperators.SPLIT,
              SqlLibraryOperators.POW,
              SqlLibraryOperators.LOG2,
              SqlLibraryOperators.LOG_POSTGRES,
              SqlLibraryOperators.TRUNC_BIG_QUERY,
              SqlLibraryOperators.SINH,
              SqlLibraryOperators.COSH,
              SqlLibraryOperators.TANH,
              SqlLibraryOperators.IS_NAN,
              SqlLibraryOperators.IS_INF,
              SqlLibraryOperators.SAFE_DIVIDE,
              SqlLibraryOperators.TRY_CAST,
              SqlLibraryOperators.SAFE_CAST,
              SqlLibraryOperators.DATE,
              new SqlDatePartFunction("DAY", TimeUnit.DAY),
              SqlLibraryOperators.DATE_PART,
              SqlLibraryOperators.DAYNAME,
              SqlLibraryOperators.MONTHNAME,
              SqlLibraryOperators.FORMAT_DATE,
              SqlLibraryOperators.UNIX_DATE,
              SqlLibraryOperators.UNIX_SECONDS,
              SqlLibraryOperators.UNIX_MILLIS,
              SqlLibraryOperators.BOOL_AND,
              SqlLibraryOperators.BOOL_OR,
              SqlLibraryOperators.COUNTIF,
              SqlLibraryOperators.STRING_AGG,
              SqlLibraryOperators.GROUP_CONCAT,
              SqlLibraryOperators.ARRAY_LENGTH,
              SqlLibraryOperators.ARRAY_CONTAINS,
              SqlLibraryOperators.ARRAY_TO_STRING),
          SqlOperator::getName);

  private LibraryFunctions() {}

  static List<SqlOperator> named(String upperCaseName) {
    return BY_NAME.get(upperCaseName);
  }

  static List<SqlOperator> all() {
    return BY_NAME.values().asList();
  }
}
