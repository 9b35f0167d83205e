package org.audb.dialect.internal.shorthand;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.parse.Refusal;
import org.jspecify.annotations.Nullable;

/** Makes {@code x = ANY (ARRAY[a, b])} a comparison with the list {@code (a, b)}. */
final class ArrayComparisons {
  /** An item of PostgreSQL's text for an array, in quotes or bare, and what ends it. */
  private static final Pattern ITEM =
      Pattern.compile("\\G\\s*+(?:\"((?:[^\"\\\\]|\\\\.)*+)\"\\s*|([^\",{}\\\\]++))(?:,|$)");

  private ArrayComparisons() {}

  static SqlNode rewrite(SqlCall comparison) {
    if (!(comparison.getOperator() instanceof SqlQuantifyOperator)
        || !(comparison.operand(1) instanceof SqlNodeList list)
        || list.size() != 1) {
      return comparison;
    }
    SqlNode array = list.get(0);
    if (array.getKind() == SqlKind.ARRAY_QUERY_CONSTRUCTOR) {
      comparison.setOperand(1, ((SqlCall) array).operand(0));
      return comparison;
    }
    List<SqlNode> items = itemsOf(array);
    if (items == null) {
      return comparison;
    }
    if (items.isEmpty()) {
      return SqlLiteral.createBoolean(
          comparison.getKind() == SqlKind.ALL, comparison.getParserPosition());
    }
    comparison.setOperand(1, new SqlNodeList(items, array.getParserPosition()));
    return comparison;
  }

  /** Null unless the array is written out. */
  private static @Nullable List<SqlNode> itemsOf(SqlNode array) {
    if (array.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
      return ((SqlCall) array).getOperandList();
    }
    String text =
        array instanceof SqlCharStringLiteral literal
            ? literal.getValueAs(String.class).strip()
            : "";
    if (!text.startsWith("{") || !text.endsWith("}")) {
      return null;
    }
    String inside = text.substring(1, text.length() - 1).strip();
    SqlParserPos place = array.getParserPosition();
    List<SqlNode> items = new ArrayList<>();
    int end = 0;
    for (Matcher item = ITEM.matcher(inside); item.find(); end = item.end()) {
      String value =
          item.group(1) == null ? item.group(2).strip() : item.group(1).replaceAll("\\\\(.)", "$1");
      items.add(
          item.group(1) == null && value.equalsIgnoreCase("NULL")
              ? SqlLiteral.createNull(place)
              : SqlLiteral.createCharString(value, place));
    }
    if (end < inside.length()) {
      throw new Refusal(
          Category.INVALID_QUERY, "This array cannot be read; write ARRAY[...]", array);
    }
    return items;
  }
}
