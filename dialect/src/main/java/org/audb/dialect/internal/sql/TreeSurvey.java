package org.audb.dialect.internal.sql;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.audb.dialect.internal.parse.SqlLimits;
import org.jspecify.annotations.Nullable;

/** Walks a parse tree once, to find its parameters and to refuse it if it is too large to plan. */
final class TreeSurvey {
  /** Calcite writes these out with their operands repeated, which compounds when they nest. */
  private static final Set<String> REPEATING =
      Set.of("COALESCE", "NULLIF", "NVL", "IFNULL", "IS DISTINCT FROM", "IS NOT DISTINCT FROM");

  private final Map<Integer, SqlDynamicParam> parameters = new TreeMap<>();
  private final IdentityHashMap<SqlNode, Long> sizes = new IdentityHashMap<>();
  private final Set<String> aliases = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private int depth;

  TreeSurvey(SqlNode query) {
    size(query, 1);
  }

  static void checkSize(SqlNode query) {
    SqlLimits.checkDepth(new TreeSurvey(query).depth());
  }

  /** In the order of the text. */
  List<SqlDynamicParam> parameters() {
    return List.copyOf(parameters.values());
  }

  /** Whether a select list gives a column this name. */
  boolean hasAlias(String name) {
    return aliases.contains(name);
  }

  int depth() {
    return depth;
  }

  /** About how many terms the node has once Calcite has written it out. */
  private long size(@Nullable SqlNode node, int level) {
    SqlLimits.checkDepth(level);
    depth = Math.max(depth, level);
    if (node instanceof SqlDynamicParam parameter) {
      parameters.put(parameter.getIndex(), parameter);
    }
    if (!(node instanceof SqlCall || node instanceof SqlNodeList)) {
      return 1;
    }
    Long known = sizes.get(node);
    if (known != null) {
      return known;
    }
    if (node instanceof SqlSelect select) {
      for (SqlNode item : select.getSelectList()) {
        if (item.getKind() == SqlKind.AS) {
          aliases.add(SqlValidatorUtil.alias(item, 0));
        }
      }
    }
    long total = 1;
    if (node instanceof SqlCall call) {
      List<? extends @Nullable SqlNode> operands = call.getOperandList();
      for (int index = 0; index < operands.size(); index++) {
        total += repeats(call, index) * size(operands.get(index), level + 1);
      }
    } else {
      for (SqlNode item : (SqlNodeList) node) {
        total += size(item, level);
      }
    }
    SqlLimits.check(total, SqlLimits.MAX_TERMS, "Written out, the SQL has more than %s terms");
    sizes.put(node, total);
    return total;
  }

  private static long repeats(SqlCall call, int operand) {
    String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
    if (REPEATING.contains(name)) {
      boolean fallback = operand == call.operandCount() - 1 && !name.startsWith("IS ");
      return fallback ? 1 : 2;
    }
    if (operand > 0) {
      return 1;
    }
    return switch (call.getKind()) {
      case BETWEEN -> 2;
      case IN, NOT_IN, SOME, ALL -> call.operand(1) instanceof SqlNodeList list ? list.size() : 1;
      default -> name.equals("DECODE") ? call.operandCount() : 1;
    };
  }
}
