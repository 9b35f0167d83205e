package org.audb.dialect.internal.compat;

import com.google.common.base.Throwables;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the construct that Calcite was working on when it broke. It reports much of what it
 * cannot validate or convert by a failed assertion, or a bare exception.
 */
public final class Culprit {
  private static final Pattern PLANNING =
      Pattern.compile(
          "org\\.apache\\.calcite\\.(sql|sql2rel|rel|rex|plan|tools|util|linq4j|avatica)\\..*|org\\.audb\\.(dialect|planner|calcite)\\..*");

  private @Nullable Throwable fault;
  private @Nullable SqlCall construct;

  /** Runs a step on a node. The innermost call gets the blame for a fault. */
  public <T extends @Nullable Object> T during(SqlNode node, Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | AssertionError e) {
      if (node instanceof SqlCall call
          && call.getKind() != SqlKind.AS
          && (fault == null || !Throwables.getCausalChain(e).contains(fault))) {
        fault = e;
        construct = call;
      }
      throw e;
    }
  }

  public void run(SqlNode node, Runnable step) {
    during(
        node,
        () -> {
          step.run();
          return true;
        });
  }

  /** The construct of the last fault, if there was one. */
  public @Nullable SqlCall construct() {
    return construct;
  }

  /** Whether a fault arose in planning, and not in an adapter, which has something to say. */
  public static boolean isInternal(Throwable fault) {
    return Arrays.stream(Throwables.getRootCause(fault).getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(name -> !name.matches("(java|jdk|com\\.google)\\..*"))
        .findFirst()
        .map(name -> PLANNING.matcher(name).matches())
        .orElse(true);
  }

  /** A call as SQL names it. */
  public static String nameOf(SqlCall call) {
    String name =
        call.getOperator()
            .getName()
            .toUpperCase(Locale.ROOT)
            .replace("$SCALAR_QUERY", "A subquery");
    return call.isA(Set.of(SqlKind.OVER, SqlKind.FILTER, SqlKind.WITHIN_GROUP))
            && call.operand(0) instanceof SqlCall inner
        ? nameOf(inner) + " with " + name
        : name;
  }
}
