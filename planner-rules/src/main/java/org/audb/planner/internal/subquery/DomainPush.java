package org.audb.planner.internal.subquery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Constructs;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Recursion;
import org.audb.dialect.internal.subquery.OuterValues;

/**
 * Rewrites a correlated query so that it runs for all outer values at once. Each row carries the
 * number of its outer values as a last column, and groups, windows and joins stay within a number.
 * The values themselves are looked up where an expression needs them, and are never a key.
 */
final class DomainPush {
  private final RelNode domain;
  private final List<RexNode> references;
  private final Set<RexNode> referenceSet;
  private final RexBuilder rex;

  /** The domain has a column for each reference, and then the number. */
  DomainPush(RelNode domain, List<RexNode> references) {
    this.domain = domain;
    this.references = references;
    this.referenceSet = Set.copyOf(references);
    this.rex = Logical.rex(domain);
  }

  /** The condition that two inputs of a join have the same last column. */
  static RexNode sameNumber(RelNode left, RelNode right) {
    return Logical.rex(left)
        .makeCall(
            SqlStdOperatorTable.EQUALS,
            number(left),
            Logical.rightColumn(left, right, Logical.width(right) - 1));
  }

  static RexNode number(RelNode rel) {
    return Logical.column(rel, Logical.width(rel) - 1);
  }

  RelNode domain() {
    return domain;
  }

  /** The same for just those numbers whose values pass a test. */
  DomainPush where(RexNode test) {
    return new DomainPush(Logical.filter(domain, List.of(valuesFrom(0).apply(test))), references);
  }

  /** Replaces the references, given where the domain's columns start. */
  RexShuttle valuesFrom(int start) {
    return OuterValues.replacing(values(start));
  }

  /** The operator's rows for each number, with that number as one more column. */
  RelNode into(RelNode rel) {
    if (!isCorrelated(rel)) {
      return keep(withValues(rel), rel);
    }
    if (rel instanceof Filter filter) {
      RelNode input = withValues(filter.getInput());
      return keep(
          Logical.filter(input, List.of(valuesAtEnd(input).apply(filter.getCondition()))), rel);
    }
    if (rel instanceof Project project) {
      boolean reads = project.getProjects().stream().anyMatch(this::isCorrelated);
      RelNode input = reads ? withValues(project.getInput()) : into(project.getInput());
      List<RexNode> columns = valuesAtEnd(input).apply(project.getProjects());
      return numbered(
          input, DomainWindows.partition(rex, columns, number(input)), number(input), rel);
    }
    if (rel instanceof LogicalJoin join) {
      return intoJoin(join);
    }
    if (rel instanceof Aggregate aggregate) {
      return DomainAggregates.group(aggregate, into(aggregate.getInput()), domain);
    }
    if (rel instanceof Sort sort) {
      return DomainWindows.limit(sort, into(sort.getInput()));
    }
    if (rel instanceof SetOp set) {
      return set.copy(set.getTraitSet(), set.getInputs().stream().map(this::into).toList());
    }
    if (rel instanceof LogicalCorrelate correlate && Lateral.isQuery(correlate.getRight())) {
      return intoLateral(correlate);
    }
    String name = rel instanceof Recursion ? "WITH RECURSIVE" : Constructs.nameOf(rel);
    throw new AuException(
        Category.UNSUPPORTED, name + " cannot refer to a column of an outer query");
  }

  /** A side needs the numbers if it is correlated, or if its rows are kept without a match. */
  private RelNode intoJoin(LogicalJoin join) {
    JoinRelType type = join.getJoinType();
    boolean onRight = isCorrelated(join.getRight()) || type.generatesNullsOnLeft();
    boolean onLeft = isCorrelated(join.getLeft()) || type.generatesNullsOnRight() || !onRight;
    RelNode left = onLeft ? withValues(join.getLeft()) : join.getLeft();
    RelNode right = onRight ? withValues(join.getRight()) : join.getRight();
    int leftWidth = Logical.width(join.getLeft());
    int rightStart = Logical.width(left);
    int valuesEnd = onLeft ? rightStart : rightStart + Logical.width(right);
    List<RexNode> conditions = new ArrayList<>();
    if (onLeft && onRight) {
      conditions.add(sameNumber(left, right));
    }
    conditions.add(
        valuesFrom(valuesEnd - Logical.width(domain))
            .apply(RexUtil.shift(join.getCondition(), leftWidth, rightStart - leftWidth)));
    RelNode joined = Logical.join(left, right, conditions, type);
    List<RexNode> columns = Logical.firstColumns(joined, leftWidth);
    columns.addAll(
        Logical.columns(
            joined, Util.range(rightStart, rightStart + Logical.width(join.getRight()))));
    RexNode number = Logical.column(joined, valuesEnd - 1);
    if (type.generatesNullsOnLeft()) {
      RexNode matched = rex.makeCall(SqlStdOperatorTable.IS_NOT_NULL, number);
      number = rex.makeCall(SqlStdOperatorTable.CASE, matched, number, number(joined));
    }
    return numbered(joined, columns, number, join);
  }

  private RelNode intoLateral(LogicalCorrelate correlate) {
    RelNode left = withValues(correlate.getLeft());
    int width = Logical.width(left);
    RelNode joined = Lateral.join(correlate, left, values(width - Logical.width(domain)));
    List<RexNode> columns = Logical.firstColumns(joined, Logical.width(correlate.getLeft()));
    columns.addAll(Logical.columns(joined, Util.range(width, Logical.width(joined))));
    return numbered(joined, columns, Logical.column(joined, width - 1), correlate);
  }

  /** The operator's rows for each number: its columns come first, and the domain's last. */
  private RelNode withValues(RelNode rel) {
    if (!isCorrelated(rel)) {
      return Logical.join(rel, domain, List.of(), JoinRelType.INNER);
    }
    RelNode rows = into(rel);
    return Logical.join(rows, domain, List.of(sameNumber(rows, domain)), JoinRelType.INNER);
  }

  private RelNode keep(RelNode input, RelNode original) {
    return numbered(
        input, Logical.firstColumns(input, Logical.width(original)), number(input), original);
  }

  /** Projects to the row type of the original, and the number. */
  static RelNode numbered(RelNode input, List<RexNode> columns, RexNode number, RelNode original) {
    List<RexNode> all = new ArrayList<>(columns);
    all.add(number);
    return Logical.project(
        input,
        all,
        input
            .getCluster()
            .getTypeFactory()
            .builder()
            .addAll(original.getRowType().getFieldList())
            .add("$number", SqlTypeName.BIGINT)
            .uniquify()
            .build());
  }

  private RexShuttle valuesAtEnd(RelNode input) {
    return valuesFrom(Logical.width(input) - Logical.width(domain));
  }

  private Map<RexNode, RexNode> values(int start) {
    Map<RexNode, RexNode> values = new LinkedHashMap<>();
    for (RexNode reference : references) {
      // Where the input has no values, no expression asks for one.
      values.put(
          reference, rex.makeInputRef(reference.getType(), Math.max(0, start) + values.size()));
    }
    return values;
  }

  private boolean isCorrelated(RelNode rel) {
    return OuterValues.occurIn(referenceSet, rel);
  }

  private boolean isCorrelated(RexNode expression) {
    return OuterValues.occurIn(referenceSet, expression);
  }
}
