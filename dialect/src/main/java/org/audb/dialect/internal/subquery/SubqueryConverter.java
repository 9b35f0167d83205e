package org.audb.dialect.internal.subquery;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.GroupedColumns;
import org.audb.dialect.internal.compat.OuterConstants;
import org.audb.dialect.internal.logical.Logical;
import org.jspecify.annotations.Nullable;

/**
 * Converts the subqueries of one statement to the closed form of {@link OuterValues}. Calcite's own
 * correlation variables can end up at the wrong column above a GROUP BY or a merged projection.
 */
public final class SubqueryConverter {
  /** A subquery that is being converted, and the expression around it. */
  private record Open(
      SqlNode query, SqlRexContext context, SqlValidatorScope scope, List<RexNode> values) {}

  private final Function<SqlNode, RelNode> queries;
  private final Deque<Open> open = new ArrayDeque<>();

  /** The function converts a query, calling {@link #convert} for each of its expressions. */
  public SubqueryConverter(Function<SqlNode, RelNode> queries) {
    this.queries = queries;
  }

  /** Converts a subquery, or a column of a query around the current one; null for anything else. */
  public @Nullable RexNode convert(SqlNode node, SqlValidatorScope scope, SqlRexContext context) {
    if (node instanceof SqlIdentifier name) {
      return open.isEmpty() || name.isStar() ? null : outerColumn(name, scope);
    }
    if (node instanceof SqlCall constant
        && constant.getOperator().equals(OuterConstants.CONSTANT)) {
      return context.convertExpression(constant.operand(0));
    }
    if (!(node instanceof SqlCall call) || !isSubquery(call)) {
      return null;
    }
    Open subquery =
        new Open(call.operand(call.operandCount() - 1), context, scope, new ArrayList<>());
    open.push(subquery);
    RelNode plan = queries.apply(subquery.query);
    open.pop();
    RexSubQuery uncorrelated = subQuery(call, plan, context);
    List<RexNode> operands = new ArrayList<>(uncorrelated.getOperands());
    operands.addAll(subquery.values);
    RexNode closed = uncorrelated.clone(uncorrelated.getType(), operands);
    return call.isA(Set.of(SqlKind.NOT_IN, SqlKind.ALL, SqlKind.UNIQUE))
        ? context.getRexBuilder().makeCall(SqlStdOperatorTable.NOT, closed)
        : closed;
  }

  private static boolean isSubquery(SqlCall call) {
    return switch (call.getKind()) {
      case IN, NOT_IN, SOME, ALL -> call.operand(1).isA(SqlKind.QUERY);
      case EXISTS,
          UNIQUE,
          SCALAR_QUERY,
          ARRAY_QUERY_CONSTRUCTOR,
          MULTISET_QUERY_CONSTRUCTOR,
          MAP_QUERY_CONSTRUCTOR ->
          true;
      default -> false;
    };
  }

  private static RexSubQuery subQuery(SqlCall call, RelNode plan, SqlRexContext context) {
    return switch (call.getKind()) {
      case EXISTS -> exists(plan);
      case UNIQUE -> exists(repeats(plan));
      case SCALAR_QUERY -> RexSubQuery.scalar(plan);
      case ARRAY_QUERY_CONSTRUCTOR -> RexSubQuery.array(plan);
      case MULTISET_QUERY_CONSTRUCTOR -> RexSubQuery.multiset(plan);
      case MAP_QUERY_CONSTRUCTOR -> RexSubQuery.map(plan);
      default -> comparison(call, plan, context);
    };
  }

  /** Calcite's EXISTS takes no operands, so this is {@code TRUE IN (SELECT TRUE ...)}. */
  public static RexSubQuery exists(RelNode plan) {
    if (plan instanceof Project project) {
      return exists(project.getInput());
    }
    RexNode always = Logical.rex(plan).makeLiteral(true);
    return RexSubQuery.in(Logical.project(plan, List.of(always)), ImmutableList.of(always));
  }

  /** The rows without a NULL that occur more than once. */
  private static RelNode repeats(RelNode query) {
    ImmutableBitSet all = ImmutableBitSet.range(Logical.width(query));
    AggregateCall count = Logical.call(SqlStdOperatorTable.COUNT, all.toList(), -1, query);
    RelNode counted = LogicalAggregate.create(query, List.of(), all, null, List.of(count));
    RexBuilder rex = Logical.rex(query);
    RexNode repeated =
        rex.makeCall(
            SqlStdOperatorTable.GREATER_THAN,
            Logical.column(counted, all.length()),
            rex.makeBigintLiteral(BigDecimal.ONE));
    return Logical.filter(counted, List.of(repeated));
  }

  /** {@code x < ALL q} is the negation of {@code x >= SOME q}. */
  private static RexSubQuery comparison(SqlCall call, RelNode plan, SqlRexContext context) {
    SqlNode left = call.operand(0);
    List<SqlNode> parts =
        left.getKind() == SqlKind.ROW ? ((SqlCall) left).getOperandList() : List.of(left);
    ImmutableList<RexNode> compared =
        parts.stream().map(context::convertExpression).collect(ImmutableList.toImmutableList());
    if (!(call.getOperator() instanceof SqlQuantifyOperator quantifier)) {
      return RexSubQuery.in(plan, compared);
    }
    SqlKind kind =
        call.getKind() == SqlKind.ALL
            ? quantifier.comparisonKind.negateNullSafe()
            : quantifier.comparisonKind;
    if (kind != SqlKind.EQUALS && compared.size() > 1) {
      throw new AuException(
          Category.UNSUPPORTED,
          quantifier.getName() + " is not supported for rows of several values");
    }
    return RexSubQuery.some(plan, compared, SqlStdOperatorTable.some(kind));
  }

  private @Nullable RexNode outerColumn(SqlIdentifier name, SqlValidatorScope scope) {
    Open subquery = open.element();
    if (scope.getValidator().makeNullaryCall(name) != null) {
      return null;
    }
    SqlQualified column = scope.fullyQualify(name);
    SqlValidatorScope.ResolvedImpl outside = new SqlValidatorScope.ResolvedImpl();
    subquery.scope.resolve(
        column.prefix(), scope.getValidator().getCatalogReader().nameMatcher(), false, outside);
    if (outside.count() != 1 || !outside.only().namespace.equals(column.namespace)) {
      return null;
    }
    if (outside.only().scope.equals(subquery.scope)) {
      GroupedColumns.require(column.identifier, subquery.query, subquery.scope);
    }
    open.pop();
    RexNode value = subquery.context.convertExpression(column.identifier);
    open.push(subquery);
    if (!subquery.values.contains(value)) {
      subquery.values.add(value);
    }
    RexBuilder rex = subquery.context.getRexBuilder();
    return OuterValues.reference(rex, subquery.values.indexOf(value), value);
  }
}
