package org.audb.dialect.internal.logical;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AsofJoin;
import org.apache.calcite.rel.core.Collect;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sample;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;

/** Names operators by the SQL that makes them. */
public final class Constructs {
  private static final Set<String> BASIC_AGGREGATES =
      Set.of("SUM", "COUNT", "MIN", "MAX", "AVG", "ANY_OF");

  private Constructs() {}

  /** The constructs of a plan beyond scans, filters and projections, innermost first. */
  public static Set<String> notableIn(RelNode plan) {
    Set<String> names = new LinkedHashSet<>();
    plan.getInputs().forEach(input -> names.addAll(notableIn(input)));
    plan.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery query) {
            names.addAll(notableIn(query.rel));
            names.add("a subquery");
            return super.visitSubQuery(query);
          }

          @Override
          public RexNode visitOver(RexOver over) {
            names.add(over.getAggOperator().getName() + " with OVER");
            return super.visitOver(over);
          }
        });
    if (plan instanceof Join join && !(plan instanceof AsofJoin)) {
      names.add(join.getJoinType() + " JOIN");
    } else if (plan instanceof Sort sort) {
      names.add(sort.getCollation().getKeys().isEmpty() ? "LIMIT" : "ORDER BY");
    } else if (plan instanceof Aggregate groups && groups.getAggCallList().isEmpty()) {
      names.add("GROUP BY or DISTINCT");
    } else if (!(plan.getInputs().isEmpty() || plan instanceof Project || plan instanceof Filter)) {
      names.add(nameOf(plan).replaceFirst("^The ", "the ").replaceFirst("^A ", "a "));
    }
    return names;
  }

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
