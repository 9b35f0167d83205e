package org.audb.database.internal.pushdown;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Likeness;
import org.audb.database.internal.table.TableShape;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.logical.Recursion;
import org.audb.dialect.internal.subquery.OuterValues;
import org.jspecify.annotations.Nullable;

/**
 * Refuses to sort or compare a column whose text would give another answer than its database gives,
 * such as an enum or an interval. It follows such columns up through a plan, until a cast or a
 * function of text says that the text is meant.
 */
public final class ComparedColumns {
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** These neither sort nor compare their arguments. */
  private static final Set<String> NO_COMPARISON =
      Set.of(
          "COUNT",
          "ANY_VALUE",
          "SINGLE_VALUE",
          "FIRST_VALUE",
          "LAST_VALUE",
          "NTH_VALUE",
          "LAG",
          "LEAD",
          "LISTAGG",
          "STRING_AGG",
          "GROUP_CONCAT",
          "ARRAY_AGG",
          "COLLECT",
          "GROUPING");

  /** The result of these is one of their arguments. */
  private static final Set<String> CHOICES =
      Set.of(
          "CASE",
          "COALESCE",
          "NVL",
          "IFNULL",
          "IF",
          "NULLIF",
          "GREATEST",
          "LEAST",
          "BEST_GUESS",
          "LOWER_BOUND",
          "UPPER_BOUND",
          "ANY_VALUE",
          "SINGLE_VALUE",
          "FIRST_VALUE",
          "LAST_VALUE",
          "NTH_VALUE",
          "LAG",
          "LEAD",
          "MIN",
          "MAX",
          "ARG_MIN",
          "ARG_MAX");

  /** A stored column that a value comes from. */
  private record ColumnOrigin(TableShape table, StoredColumn column) {}

  private final Function<TableScan, @Nullable TableShape> tables;
  private final ConstantEvaluator constants;

  /** What each reference to an outer row stands for. */
  private Map<Object, List<Set<ColumnOrigin>>> outer = Map.of();

  private ComparedColumns(
      Function<TableScan, @Nullable TableShape> tables, ConstantEvaluator constants) {
    this.tables = tables;
    this.constants = constants;
  }

  /** Fails if the plan compares such a column of the tables for which there is a shape. */
  public static void check(
      RelNode plan, Function<TableScan, @Nullable TableShape> tables, ConstantEvaluator constants) {
    new ComparedColumns(tables, constants).columnsOf(plan);
  }

  static boolean isUuid(String text) {
    return UUID.matcher(text).matches() && text.equals(text.toLowerCase(Locale.ROOT));
  }

  private List<Set<ColumnOrigin>> columnsOf(RelNode rel) {
    if (rel instanceof TableScan scan) {
      return scan(scan);
    }
    List<Set<ColumnOrigin>> input = new ArrayList<>();
    for (RelNode child : rel.getInputs()) {
      boolean lateral = rel instanceof Correlate && !input.isEmpty();
      input.addAll(
          lateral ? within(((Correlate) rel).getCorrelationId(), input, child) : columnsOf(child));
    }
    if (rel instanceof Project project) {
      return project.getProjects().stream().map(value -> valueOf(value, input)).toList();
    } else if (rel instanceof Aggregate aggregate) {
      return aggregate(aggregate, input);
    } else if (rel instanceof Filter filter) {
      valueOf(filter.getCondition(), input);
    } else if (rel instanceof Join join) {
      valueOf(join.getCondition(), input);
    } else if (rel instanceof Sort sort) {
      sort.getCollation().getKeys().forEach(key -> requireOrder(input.get(key)));
    }
    int width = rel.getRowType().getFieldCount();
    boolean stacks = rel instanceof SetOp || rel instanceof Recursion;
    List<Set<ColumnOrigin>> columns = none(width);
    for (int index = 0; index < input.size() && (stacks || index < width); index++) {
      columns.get(index % width).addAll(input.get(index));
    }
    if (rel instanceof SetOp operation && !(operation instanceof Union && operation.all)) {
      columns.forEach(ComparedColumns::requireEquality);
    }
    return columns;
  }

  private List<Set<ColumnOrigin>> scan(TableScan scan) {
    TableShape table = tables.apply(scan);
    List<Set<ColumnOrigin>> columns = none(scan.getRowType().getFieldCount());
    for (int index = 0; table != null && index < columns.size(); index++) {
      for (int stored : table.layout().groups().get(index).valueColumns()) {
        if (table.columns().get(stored).likeness() != Likeness.FULL) {
          columns.get(index).add(new ColumnOrigin(table, table.columns().get(stored)));
        }
      }
    }
    return columns;
  }

  private List<Set<ColumnOrigin>> aggregate(Aggregate aggregate, List<Set<ColumnOrigin>> input) {
    List<Set<ColumnOrigin>> columns = new ArrayList<>();
    aggregate.getGroupSet().forEach(key -> columns.add(input.get(key)));
    columns.forEach(ComparedColumns::requireEquality);
    for (AggregateCall call : aggregate.getAggCallList()) {
      call.getCollation().getKeys().forEach(key -> requireOrder(input.get(key)));
      List<Set<ColumnOrigin>> arguments = call.getArgList().stream().map(input::get).toList();
      columns.add(aggregated(call.getAggregation().getName(), call.isDistinct(), arguments));
    }
    return columns;
  }

  private static Set<ColumnOrigin> aggregated(
      String name, boolean distinct, List<Set<ColumnOrigin>> arguments) {
    boolean picks = name.startsWith("ARG_");
    if (!NO_COMPARISON.contains(name)) {
      arguments.stream().skip(picks ? 1 : 0).forEach(ComparedColumns::requireOrder);
    }
    if (distinct) {
      arguments.forEach(ComparedColumns::requireEquality);
    }
    return CHOICES.contains(name) ? union(picks ? arguments.subList(0, 1) : arguments) : Set.of();
  }

  private Set<ColumnOrigin> valueOf(RexNode node, List<Set<ColumnOrigin>> input) {
    if (node instanceof RexInputRef column) {
      return input.get(column.getIndex());
    }
    if (node instanceof RexFieldAccess field
        && field.getReferenceExpr() instanceof RexCorrelVariable row) {
      return outerValue(row.id, field.getField().getIndex());
    }
    if (!(node instanceof RexCall call)) {
      return Set.of();
    }
    if (ConstantEvaluator.isOuterValue(call)) {
      return outerValue(OuterValues.class, RexLiteral.intValue(call.getOperands().get(0)));
    }
    List<Set<ColumnOrigin>> operands =
        call.getOperands().stream().map(x -> valueOf(x, input)).toList();
    String name = call.getOperator().getName();
    if (call instanceof RexSubQuery subquery) {
      return subquery(subquery, operands);
    }
    if (call instanceof RexOver over) {
      over.getWindow().partitionKeys.forEach(key -> requireEquality(valueOf(key, input)));
      over.getWindow().orderKeys.forEach(key -> requireOrder(valueOf(key.left, input)));
      return aggregated(name, over.isDistinct(), operands);
    }
    compare(call, union(operands));
    // Calcite's own casts only change whether a type allows NULL.
    boolean implicit =
        call.isA(SqlKind.CAST)
            && call.getType().isNullable() != call.getOperands().get(0).getType().isNullable();
    return implicit || CHOICES.contains(name) ? union(operands) : Set.of();
  }

  private Set<ColumnOrigin> subquery(RexSubQuery subquery, List<Set<ColumnOrigin>> operands) {
    int compared = OuterValues.compared(subquery).size();
    List<Set<ColumnOrigin>> columns =
        within(OuterValues.class, operands.subList(compared, operands.size()), subquery.rel);
    if (compared > 0) {
      Set<ColumnOrigin> both = Sets.union(union(columns), union(operands.subList(0, compared)));
      requireEquality(both);
      if (subquery.getOperator() instanceof SqlQuantifyOperator some
          && SqlKind.ORDER_COMPARISON.contains(some.comparisonKind)) {
        requireOrder(both);
      }
    }
    return subquery.isA(SqlKind.SCALAR_QUERY) ? columns.get(0) : Set.of();
  }

  private void compare(RexCall call, Set<ColumnOrigin> operands) {
    if (call.isA(SqlKind.ORDER_COMPARISON)
        || call.isA(Set.of(SqlKind.GREATEST, SqlKind.LEAST))
        || DialectOperators.makesUncertainty(call.getOperator())) {
      requireOrder(operands);
    } else if (call.isA(SqlKind.BINARY_COMPARISON) || call.isA(SqlKind.NULLIF)) {
      requireEquality(operands);
    } else {
      if (call.getOperator().getName().endsWith("LIKE")
          && !call.getOperator().getName().endsWith("ILIKE")) {
        operands.stream()
            .filter(x -> x.column().declared().equals("citext"))
            .forEach(x -> refuse(x, "matches"));
      }
      return;
    }
    for (RexNode operand : call.getOperands()) {
      if (!operands.isEmpty()
          && constants.isConstant(operand)
          && constants.evaluate(operand) instanceof String text) {
        operands.forEach(origin -> requireSpelling(origin, text));
      }
    }
  }

  private List<Set<ColumnOrigin>> within(
      Object scope, List<Set<ColumnOrigin>> values, RelNode plan) {
    Map<Object, List<Set<ColumnOrigin>>> before = outer;
    outer = new HashMap<>(before);
    outer.put(scope, List.copyOf(values));
    List<Set<ColumnOrigin>> columns = columnsOf(plan);
    outer = before;
    return columns;
  }

  private Set<ColumnOrigin> outerValue(Object scope, int index) {
    List<Set<ColumnOrigin>> values = outer.getOrDefault(scope, List.of());
    return index < values.size() ? values.get(index) : Set.of();
  }

  private static void requireOrder(Set<ColumnOrigin> values) {
    values.stream()
        .filter(origin -> origin.column().likeness() != Likeness.UUID)
        .forEach(origin -> refuse(origin, "sorts"));
  }

  private static void requireEquality(Set<ColumnOrigin> values) {
    values.stream()
        .filter(origin -> origin.column().likeness() == Likeness.NONE)
        .forEach(origin -> refuse(origin, "compares"));
  }

  private static void requireSpelling(ColumnOrigin origin, String constant) {
    Likeness likeness = origin.column().likeness();
    if (likeness == Likeness.UUID && !isUuid(constant)) {
      refuse(origin, "compares with '" + constant + "', being in lower case and with hyphens,");
    } else if (likeness == Likeness.STORED_EQUALITY) {
      refuse(origin, "compares with a constant");
    }
  }

  private static void refuse(ColumnOrigin origin, String verb) {
    throw origin.table().unlikeText(origin.column(), verb);
  }

  private static Set<ColumnOrigin> union(List<Set<ColumnOrigin>> sets) {
    Set<ColumnOrigin> all = new LinkedHashSet<>();
    sets.forEach(all::addAll);
    return all;
  }

  private static List<Set<ColumnOrigin>> none(int width) {
    return Stream.<Set<ColumnOrigin>>generate(LinkedHashSet::new).limit(width).toList();
  }
}
