package org.audb.planner.internal.subquery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.subquery.OuterValues;
import org.audb.planner.internal.rel.UncertainApply;
import org.audb.planner.internal.rel.UncertainDomain;

/** Joins rows to a query that refers to them, through an {@link UncertainApply}. */
final class Lateral {
  private Lateral() {}

  /** UNNEST and table functions are left to Calcite. */
  static boolean isQuery(RelNode rel) {
    return !(rel instanceof Uncollect || rel instanceof TableFunctionScan)
        && rel.getInputs().stream().allMatch(Lateral::isQuery);
  }

  /**
   * Converts a LATERAL join.
   *
   * @param left its left input, perhaps with further columns
   * @param others references to queries further out, and their values among those columns
   */
  static RelNode join(Correlate correlate, RelNode left, Map<RexNode, RexNode> others) {
    Map<RexNode, RexNode> references = new LinkedHashMap<>(others);
    for (RexNode own : OuterValues.find(correlate.getRight(), node -> reads(node, correlate))) {
      references.put(own, Logical.column(left, ((RexFieldAccess) own).getField().getIndex()));
    }
    return join(
        left, references, correlate.getJoinType(), false, push -> push.into(correlate.getRight()));
  }

  /**
   * The columns of the left input, then those of the query.
   *
   * @param references what the query refers to, and the value of each over the left input
   * @param isValue whether the query is one value, which has bounds if anything it reads has
   * @param query makes the query's rows for each number of the domain, with that number last
   */
  static RelNode join(
      RelNode left,
      Map<RexNode, RexNode> references,
      JoinRelType type,
      boolean isValue,
      Function<DomainPush, RelNode> query) {
    int width = Logical.width(left);
    List<RexNode> columns = Logical.firstColumns(left, width);
    RelDataTypeFactory.Builder domainType = left.getCluster().getTypeFactory().builder();
    references.forEach(
        (reference, value) -> {
          domainType.add("$outer" + (columns.size() - width), reference.getType());
          columns.add(Logical.typed(left, value, reference.getType()));
        });
    RelNode outer = Logical.project(left, columns);
    ImmutableBitSet read = ImmutableBitSet.range(width, columns.size());
    CorrelationId variable = left.getCluster().createCorrel();
    RelNode domain =
        new UncertainDomain(
            left.getCluster(),
            variable,
            domainType.add("$number", SqlTypeName.BIGINT).build(),
            Certainty.of(outer).bounded().intersects(read));
    RelNode inner = query.apply(new DomainPush(domain, List.copyOf(references.keySet())));
    boolean lenient = isValue && Certainty.of(inner).uncertain();
    RelNode joined = new UncertainApply(outer, inner, variable, read, type, lenient);
    List<Integer> kept = new ArrayList<>(Util.range(width));
    kept.addAll(Util.range(columns.size(), Logical.width(joined) - 1));
    return Logical.pick(joined, kept);
  }

  private static boolean reads(RexNode node, Correlate correlate) {
    return node instanceof RexFieldAccess access
        && access.getReferenceExpr() instanceof RexCorrelVariable variable
        && variable.id.equals(correlate.getCorrelationId());
  }
}
