package org.audb.dialect.internal.sql;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.function.GroupsOperator;
import org.audb.dialect.internal.function.WindowDeclaration;
import org.audb.dialect.internal.function.WindowDeclaration.Role;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.function.WindowOperator;
import org.jspecify.annotations.Nullable;

/**
 * Types and converts OVER calls as they are written. Calcite would turn SUM and AVG into arithmetic
 * over several windows, whose bounds are much wider.
 */
public final class OverCalls {
  private static final Set<SqlKind> ORDER_WORDS =
      EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private OverCalls() {}

  /** The type of an OVER call, which is nullable only if some world can make it NULL. */
  public static RelDataType deriveType(SqlCall over, SqlValidatorScope scope) {
    SqlValidator validator = scope.getValidator();
    SqlCall call = over.operand(0);
    RelDataType type = validator.deriveType(scope, call);
    SqlWindow window = validator.resolveWindow(over.operand(1), scope);
    WindowDeclaration declaration = WindowFunctions.ALL.declaration(OverSyntax.nameOf(call));
    check(call, window, declaration);
    boolean argumentIsNullable =
        arguments(call).stream().anyMatch(node -> validator.deriveType(scope, node).isNullable());
    boolean nullable =
        declaration == null
            || declaration
                .nulls()
                .allowNull(argumentIsNullable, canBeEmpty(window), call.operandCount() > 2);
    return validator.getTypeFactory().createTypeWithNullability(type, nullable);
  }

  public static RexNode convert(SqlCall over, SqlValidatorScope scope, SqlRexContext context) {
    RelDataType type = scope.getValidator().deriveType(scope, over);
    SqlCall call = over.operand(0);
    SqlWindow window = scope.getValidator().resolveWindow(over.operand(1), scope);
    WindowDeclaration declaration = WindowFunctions.ALL.declaration(OverSyntax.nameOf(call));
    boolean framed = declaration == null || declaration.hasFrame();
    RexWindowBound start =
        bound(framed ? window.getLowerBound() : null, RexWindowBounds.UNBOUNDED_PRECEDING, context);
    RexWindowBound end =
        bound(framed ? window.getUpperBound() : null, RexWindowBounds.CURRENT_ROW, context);
    // Without offsets, GROUPS and RANGE are the same.
    boolean groups = isGroups(window) && (start.getOffset() != null || end.getOffset() != null);
    boolean rows = framed && window.isRows() && (groups || !isGroups(window));
    if (!rows && window.getOrderList().isEmpty()) {
      start = RexWindowBounds.UNBOUNDED_PRECEDING;
      end = RexWindowBounds.UNBOUNDED_FOLLOWING;
    }
    String name = OverSyntax.nameOf(call);
    SqlOperator plain = WindowFunctions.ALL.operator(name.replace(WindowOperator.IGNORE_NULLS, ""));
    SqlAggFunction function =
        (SqlAggFunction) Objects.requireNonNullElse(plain, call.getOperator());
    return context
        .getRexBuilder()
        .makeOver(
            call.getParserPosition(),
            type,
            groups ? new GroupsOperator(function) : function,
            convertArguments(call, type, context),
            window.getPartitionList().stream().map(context::convertExpression).toList(),
            window.getOrderList().stream()
                .map(key -> orderKey(key, context))
                .collect(ImmutableList.toImmutableList()),
            start,
            end,
            framed
                ? RexWindowExclusion.create(window.getExclude())
                : RexWindowExclusion.EXCLUDE_NO_OTHER,
            rows,
            true,
            false,
            isDistinct(call),
            name.endsWith(WindowOperator.IGNORE_NULLS));
  }

  private static void check(
      SqlCall call, SqlWindow window, @Nullable WindowDeclaration declaration) {
    String name = OverSyntax.nameOf(call);
    String fault = null;
    if (!call.getOperator().isAggregator()) {
      fault = name + " is neither an aggregate nor a window function, so it cannot take OVER";
    } else if (isGroups(window) && window.getOrderList().isEmpty()) {
      fault = "A GROUPS frame needs an ORDER BY in its window";
    } else if (declaration != null && declaration.role() != Role.AGGREGATE && isDistinct(call)) {
      fault = name + " cannot take DISTINCT";
    } else if (declaration != null
        && declaration.role() == Role.PARTITIONED
        && (!window.getOrderList().isEmpty() || window.getLowerBound() != null)) {
      fault = name + " looks at whole partitions, so its window takes no ORDER BY or frame";
    } else if (declaration != null
        && declaration.role() == Role.AGGREGATE
        && call.operandCount() > 1) {
      fault = name + " takes one argument with OVER";
    }
    if (fault != null) {
      throw new AuException(Category.INVALID_QUERY, fault);
    }
  }

  /** The grammar marks a GROUPS frame as a ROWS frame that disallows partial windows. */
  private static boolean isGroups(SqlWindow window) {
    return !window.isAllowPartial();
  }

  private static boolean isDistinct(SqlCall call) {
    return call.getFunctionQuantifier() != null
        && "DISTINCT".equals(call.getFunctionQuantifier().toValue());
  }

  private static boolean canBeEmpty(SqlWindow window) {
    RexWindowExclusion exclusion = RexWindowExclusion.create(window.getExclude());
    return exclusion == RexWindowExclusion.EXCLUDE_CURRENT_ROW
        || exclusion == RexWindowExclusion.EXCLUDE_GROUP
        || (window.getLowerBound() instanceof SqlCall start && start.getKind() == SqlKind.FOLLOWING)
        || (window.getUpperBound() instanceof SqlCall end && end.getKind() == SqlKind.PRECEDING);
  }

  private static List<SqlNode> arguments(SqlCall call) {
    return call.getOperandList().stream()
        .filter(node -> !(node instanceof SqlIdentifier id && id.isStar()))
        .toList();
  }

  /** The value and the default of LAG and LEAD get the type of the result. */
  private static List<RexNode> convertArguments(
      SqlCall call, RelDataType result, SqlRexContext context) {
    RexBuilder builder = context.getRexBuilder();
    boolean shifts = call.getKind() == SqlKind.LAG || call.getKind() == SqlKind.LEAD;
    List<RexNode> converted = new ArrayList<>();
    for (SqlNode argument : arguments(call)) {
      boolean isValue = shifts && converted.size() != 1;
      RexNode node =
          isValue && SqlUtil.isNullLiteral(argument, false)
              ? builder.makeNullLiteral(result)
              : context.convertExpression(argument);
      if (isValue && !SqlTypeUtil.equalSansNullability(node.getType(), result)) {
        node = builder.makeCast(result, node, true, false);
      }
      converted.add(node);
    }
    return converted;
  }

  private static RexWindowBound bound(
      @Nullable SqlNode bound, RexWindowBound ifAbsent, SqlRexContext context) {
    if (bound instanceof SqlCall call) {
      RexNode offset = context.convertExpression(call.operand(0));
      return call.getKind() == SqlKind.PRECEDING
          ? RexWindowBounds.preceding(offset)
          : RexWindowBounds.following(offset);
    }
    return bound == null ? ifAbsent : RexWindowBounds.create(bound, null);
  }

  private static RexFieldCollation orderKey(SqlNode key, SqlRexContext context) {
    Set<SqlKind> words = EnumSet.noneOf(SqlKind.class);
    SqlNode expression = key;
    while (ORDER_WORDS.contains(expression.getKind())) {
      words.add(expression.getKind());
      expression = ((SqlCall) expression).operand(0);
    }
    return new RexFieldCollation(context.convertExpression(expression), words);
  }
}
