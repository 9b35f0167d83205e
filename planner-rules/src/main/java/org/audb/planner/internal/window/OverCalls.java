package org.audb.planner.internal.window;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.jspecify.annotations.Nullable;

/** Validates and converts OVER calls. Where a method returns null, Calcite does the work. */
public final class OverCalls {
  private OverCalls() {}

  /** The dialect's window functions. They hide Calcite's of the same name. */
  public static List<SqlOperator> operators() {
    return List.of();
  }

  /** Whether the function gives a range over ordinary input. */
  public static boolean makesUncertainty(SqlOperator operator) {
    return false;
  }

  /** Validates an OVER call, and says whether Calcite can skip it. */
  public static boolean validate(SqlCall over, SqlValidatorScope scope) {
    return false;
  }

  public static @Nullable RelDataType deriveType(SqlCall over, SqlValidatorScope scope) {
    return null;
  }

  public static @Nullable RexNode convert(
      SqlCall over, SqlValidatorScope scope, SqlRexContext context) {
    return null;
  }
}
