package org.audb.planner.internal.fallback;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Match;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.core.Values;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Constructs;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rel.UncertainRel;
import org.jspecify.annotations.Nullable;

/** Hands Calcite the operators that this engine lacks, or refuses them over uncertain input. */
public final class Fallbacks {
  private Fallbacks() {}

  /** Takes {@code FROM t, UNNEST(t.list)} out whole, before any rule takes it apart. */
  public static RelNode carveLateralCalls(RelNode original) {
    RelNode rel = Plans.withInputs(original, Fallbacks::carveLateralCalls);
    RelNode call = rel instanceof Correlate correlate ? lateralCall(correlate.getRight()) : null;
    if (call == null) {
      return rel;
    }
    RelNode left = rel.getInput(0);
    return handOver(
        Constructs.nameOf(call),
        rel,
        List.of(Bridge.scan(0, left), rel.getInput(1)),
        List.of(left));
  }

  /** Leaves only uncertain operators in a plan on which the rules have run. */
  public static RelNode complete(RelNode original) {
    RelNode rel = Plans.withInputs(original, Fallbacks::complete);
    if (rel instanceof UncertainRel) {
      return rel;
    }
    if (rel instanceof Match) {
      // Calcite's own implementation is unfinished: it ignores ORDER BY, for one.
      throw new AuException(Category.UNSUPPORTED, "MATCH_RECOGNIZE is not supported");
    }
    List<RelNode> bridges = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      bridges.add(Bridge.scan(bridges.size(), input));
    }
    return handOver(Constructs.nameOf(rel), rel, bridges, /* bridged= */ rel.getInputs());
  }

  private static RelNode handOver(
      String construct, RelNode rel, List<RelNode> newInputs, List<RelNode> bridged) {
    RelNode part = newInputs.isEmpty() ? rel : rel.copy(rel.getTraitSet(), newInputs);
    if (!RelOptUtil.getVariablesUsed(part).isEmpty()) {
      throw new AuException(
          Category.UNSUPPORTED, construct + " is not supported in a correlated subquery");
    }
    if (Certainty.of(rel).uncertain()) {
      throw AuException.unsupported(construct);
    }
    TextCalls calls = new TextCalls();
    return new CalciteFallback(construct, calls.replaceIn(part), calls, bridged);
  }

  /**
   * The UNNEST or table function that is all of a plan, apart from projections and filters; or
   * null.
   */
  private static @Nullable RelNode lateralCall(RelNode rel) {
    if (rel instanceof Project || rel instanceof Filter) {
      return lateralCall(rel.getInput(0));
    }
    boolean call = rel instanceof Uncollect || rel instanceof TableFunctionScan;
    return call && rel.getInputs().stream().allMatch(Fallbacks::readsNoTable) ? rel : null;
  }

  private static boolean readsNoTable(RelNode rel) {
    return rel instanceof Values || (rel instanceof Project && readsNoTable(rel.getInput(0)));
  }
}
