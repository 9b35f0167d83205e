package org.audb.planner.internal.rex;

import java.util.List;
import org.apache.calcite.sql.SqlOperator;

/** The dialect's scalar functions. */
public final class ScalarFunctions {
  private ScalarFunctions() {}

  public static List<SqlOperator> operators() {
    return List.of();
  }

  public static boolean makesUncertainty(SqlOperator operator) {
    return false;
  }

  public static boolean looksAcrossWorlds(SqlOperator operator) {
    return false;
  }
}
