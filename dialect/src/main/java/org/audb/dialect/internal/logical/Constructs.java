package org.audb.dialect.internal.logical;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AsofJoin;
import org.apache.calcite.rel.core.Collect;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Sample;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rex.RexCall;

/** Names operators by the SQL that makes them. */
public final class Constructs {
  private static final Set<String> BASIC_AGGREGATES =
      Set.of("SUM", "COUNT", "MIN", "MAX", "AVG", "ANY_OF");

  private Constructs() {}

  public static String nameOf(RelNode rel) {
    if (rel instanceof TableScan scan) {
      return "Reading " + String.join(".", scan.getTable().getQualifiedName());
    }
    if (rel instanceof Aggregate aggregate) {
      List<String> names =
          aggregate.getAggCallList().stream()
              .map(c -> c.getAggregation().getName())
              .distinct()
              .toList();
      List<String> rare = names.stream().filter(name -> !BASIC_AGGREGATES.contains(name)).toList();
      return "The aggregate " + String.join(" or ", rare.isEmpty() ? names : rare);
    }
    if (rel instanceof TableFunctionScan scan && scan.getCall() instanceof RexCall call) {
      return "The table function " + call.getOperator().getName();
    }
    if (rel instanceof Uncollect) {
      return "UNNEST";
    }

    if (rel instanceof Sample) {
      return "TABLESAMPLE";
    }
    if (rel instanceof AsofJoin) {
      return "ASOF JOIN";
    }
    if (rel instanceof Collect) {
      return "A collection made from a subquery";
    }
    return rel instanceof Correlate ? "LATERAL" : rel.getRelTypeName().replace("Logical", "");
  }
}
