package org.audb.planner.internal.standard;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactoryImpl;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCollation;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.function.WindowFunctions;

/**
 * Which operators of a standard plan mean the same here as in Calcite. A planner may pick either
 * implementation by cost, so the rules leave all else to Calcite: division, text and date functions
 * and lossy casts, for instance, follow the dialect here.
 */
public final class SharedMeaning {
  private static final Set<SqlKind> LOGIC =
      EnumSet.of(
          SqlKind.AND,
          SqlKind.OR,
          SqlKind.NOT,
          SqlKind.IS_NULL,
          SqlKind.IS_NOT_NULL,
          SqlKind.IS_TRUE,
          SqlKind.IS_NOT_TRUE,
          SqlKind.IS_FALSE,
          SqlKind.IS_NOT_FALSE);
  private static final Set<SqlKind> ARITHMETIC =
      EnumSet.of(SqlKind.PLUS, SqlKind.MINUS, SqlKind.TIMES, SqlKind.MINUS_PREFIX);
  private static final Set<SqlKind> AGGREGATES =
      EnumSet.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.MIN, SqlKind.MAX);
  static final Set<JoinRelType> JOINS =
      EnumSet.of(
          JoinRelType.INNER,
          JoinRelType.LEFT,
          JoinRelType.RIGHT,
          JoinRelType.FULL,
          JoinRelType.SEMI,
          JoinRelType.ANTI);
  private static final Set<SqlTypeName> TYPES =
      EnumSet.of(
          SqlTypeName.BOOLEAN,
          SqlTypeName.TINYINT,
          SqlTypeName.SMALLINT,
          SqlTypeName.INTEGER,
          SqlTypeName.BIGINT,
          SqlTypeName.DECIMAL,
          SqlTypeName.REAL,
          SqlTypeName.FLOAT,
          SqlTypeName.DOUBLE,
          SqlTypeName.DATE,
          SqlTypeName.TIME,
          SqlTypeName.TIMESTAMP,
          SqlTypeName.CHAR,
          SqlTypeName.VARCHAR);

  private SharedMeaning() {}

  /** Whether the operator reads an AU table, and an uncertain operator gives Calcite's answer. */
  public static boolean holdsFor(RelNode rel) {
    if (rel instanceof TableScan) {
      return readsAuTable(rel);
    }
    List<RelNode> inputs = rel.getInputs();
    if (inputs.isEmpty()
        || !rel.getVariablesSet().isEmpty()
        || !inputs.stream().allMatch(input -> readsAuTable(input) && canHoldRowsOf(input))) {
      return false;
    }
    if (rel instanceof Project project) {
      return project.containsOver()
          ? StandardWindows.callsOf(project).stream().allMatch(SharedMeaning::holdsForCall)
          : project.getProjects().stream().allMatch(SharedMeaning::holdsFor);
    } else if (rel instanceof Window window) {
      return holdsFor(StandardWindows.toProject(window));
    } else if (rel instanceof Filter filter) {
      return holdsFor(filter.getCondition());
    } else if (rel instanceof Join join) {
      return JOINS.contains(join.getJoinType()) && holdsFor(join.getCondition());
    } else if (rel instanceof Aggregate aggregate) {
      return aggregate.getAggCallList().stream()
          .allMatch(call -> call.getAggregation().getKind().belongsTo(AGGREGATES));
    }
    return rel instanceof Sort || rel instanceof SetOp;
  }

  /** Whether a table of ours is scanned in the plan, or in one of its subqueries. */
  public static boolean readsAuTable(RelNode plan) {
    return readsAuTable(plan, Sets.newIdentityHashSet());
  }

  /** A plan that a planner holds can have cycles. */
  private static boolean readsAuTable(RelNode plan, Set<RelNode> seen) {
    RelNode rel = plan instanceof RelSubset subset ? subset.getOriginal() : plan.stripped();
    if (rel == null || !seen.add(rel)) {
      return false;
    }
    if (rel instanceof TableScan scan) {
      return scan.getTable().unwrap(StoredTable.class) != null;
    }
    List<RelNode> below = new ArrayList<>(rel.getInputs());
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            below.add(subQuery.rel);
            return super.visitSubQuery(subQuery);
          }
        });
    return below.stream().anyMatch(input -> readsAuTable(input, seen));
  }

  /** Whether the operator's rows come back from our columns as they went in. */
  public static boolean canHoldRowsOf(RelNode rel) {
    List<RelDataType> types = RelOptUtil.getFieldTypeList(rel.getRowType());
    return !types.isEmpty() && types.stream().allMatch(SharedMeaning::canHold);
  }

  /** A Java field's BigDecimal has no fixed scale, and its dates are objects. */
  private static boolean canHold(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    SqlCollation collation = type.getCollation();
    return TYPES.contains(name)
        && (collation == null || collation.getCollator() == null)
        && !(type instanceof RelDataTypeFactoryImpl.JavaType
            && (name == SqlTypeName.DECIMAL
                || name == SqlTypeName.CHAR
                || SqlTypeUtil.isDatetime(type)));
  }

  private static boolean holdsForCall(RexOver over) {
    SqlAggFunction function = over.getAggOperator();
    boolean known =
        function.getKind() == SqlKind.SUM0
            || (!(function instanceof SqlUserDefinedAggFunction)
                && WindowFunctions.ALL.declaration(function.getName()) != null);
    RexWindow window = over.getWindow();
    return known
        && (!function.getKind().belongsTo(SqlKind.AVG_AGG_FUNCTIONS)
            || over.getType().getSqlTypeName() == SqlTypeName.DOUBLE)
        && canHold(over.getType())
        && Stream.of(window.getLowerBound(), window.getUpperBound())
            .allMatch(bound -> bound.getOffset() == null || bound.getOffset() instanceof RexLiteral)
        && Stream.of(
                over.getOperands(),
                window.partitionKeys,
                window.orderKeys.stream().map(key -> key.left).toList())
            .flatMap(List::stream)
            .allMatch(operand -> operand != null && canHold(operand.getType()));
  }

  private static boolean holdsFor(RexNode node) {
    if (!canHold(node.getType())) {
      return false;
    }
    if (!(node instanceof RexCall call)) {
      return node instanceof RexInputRef || node instanceof RexLiteral;
    }
    List<RelDataType> types = RexUtil.types(call.getOperands());
    boolean numbers =
        types.stream()
            .allMatch(
                type ->
                    SqlTypeUtil.isExactNumeric(type)
                        || type.getSqlTypeName() == SqlTypeName.DOUBLE);
    boolean alike =
        types.stream().allMatch(type -> type.getSqlTypeName() == types.get(0).getSqlTypeName());
    boolean shared =
        call.isA(LOGIC)
            || (call.isA(SqlKind.BINARY_COMPARISON) && (numbers || alike))
            || (call.isA(ARITHMETIC) && numbers)
            || (call.isA(SqlKind.CAST)
                && numbers
                && SqlTypeUtil.isNumeric(call.getType())
                && RexUtil.isLosslessCast(call));
    return shared && call.getOperands().stream().allMatch(SharedMeaning::holdsFor);
  }
}
