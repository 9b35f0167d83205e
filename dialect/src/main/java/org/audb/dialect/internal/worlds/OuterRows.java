package org.audb.dialect.internal.worlds;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.subquery.OuterValues;
import org.jspecify.annotations.Nullable;

/** The rows of the queries around the one that is being rewritten, as they are in a world. */
final class OuterRows {
  /**
   * The outer values of a subquery.
   *
   * @param bounded the references to those that have bounds
   * @param key a reference to the outer row's key, if the subquery draws for each row
   */
  record Subquery(Map<RexNode, RexNode> values, Set<RexNode> bounded, @Nullable RexNode key) {}

  private record LateralRow(InWorld left, ImmutableBitSet bounded) {}

  private final RexBuilder rex;
  private final Map<CorrelationId, LateralRow> laterals = new HashMap<>();
  private Subquery subquery = new Subquery(Map.of(), Set.of(), null);

  OuterRows(RexBuilder rex) {
    this.rex = rex;
  }

  <T> T within(Subquery inner, Supplier<T> work) {
    Subquery outer = subquery;
    subquery = inner;
    T result = work.get();
    subquery = outer;
    return result;
  }

  <T> T within(Correlate lateral, InWorld left, Supplier<T> work) {
    ImmutableBitSet bounded =
        readsBounded(lateral.getLeft())
            ? ImmutableBitSet.range(left.columns().size())
            : Certainty.of(lateral.getLeft()).bounded();
    laterals.put(lateral.getCorrelationId(), new LateralRow(left, bounded));
    T result = work.get();
    laterals.remove(lateral.getCorrelationId());
    return result;
  }

  /** The drawn value that a reference to an outer row stands for; null for any other node. */
  @Nullable RexNode drawn(RexNode node) {
    CorrelationId variable = variableOf(node);
    if (variable == null) {
      return subquery.values.isEmpty() ? null : subquery.values.get(node);
    }
    int column = ((RexFieldAccess) node).getField().getIndex();
    return field(variable, lateral(variable).left.columns().get(column));
  }

  /** Whether the node is a reference to an outer value that has bounds. */
  boolean isBounded(RexNode node) {
    CorrelationId variable = variableOf(node);
    return variable == null
        ? subquery.bounded.contains(node)
        : lateral(variable).bounded.get(((RexFieldAccess) node).getField().getIndex());
  }

  boolean readsBounded(RelNode rel) {
    return !references(rel, this::isBounded).isEmpty();
  }

  /** Whether an operator reads a LATERAL's left side or an outer value with bounds. */
  boolean changes(RelNode rel) {
    return !references(rel, node -> variableOf(node) != null || isBounded(node)).isEmpty();
  }

  /** The keys of the outer rows for each of which the operator runs anew. */
  List<RexNode> keys(RelNode rel) {
    Set<RexNode> keys = new LinkedHashSet<>();
    for (RexNode reference : references(rel, node -> drawn(node) != null)) {
      CorrelationId variable = variableOf(reference);
      if (variable != null) {
        lateral(variable).left.keys().forEach(place -> keys.add(field(variable, place)));
      } else if (subquery.key != null) {
        keys.add(subquery.key);
      }
    }
    return List.copyOf(keys);
  }

  private Set<RexNode> references(RelNode rel, Predicate<RexNode> test) {
    return subquery.values.isEmpty() && laterals.isEmpty() ? Set.of() : OuterValues.find(rel, test);
  }

  private RexNode field(CorrelationId variable, int place) {
    RelDataType row = lateral(variable).left.rel().getRowType();
    return rex.makeFieldAccess(rex.makeCorrel(row, variable), place);
  }

  private LateralRow lateral(CorrelationId variable) {
    return Objects.requireNonNull(laterals.get(variable));
  }

  private @Nullable CorrelationId variableOf(RexNode node) {
    return node instanceof RexFieldAccess access
            && access.getReferenceExpr() instanceof RexCorrelVariable variable
            && laterals.containsKey(variable.id)
        ? variable.id
        : null;
  }
}
