package org.audb.planner.internal.standard;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.core.Window.Group;
import org.apache.calcite.rel.core.Window.RexWinAggCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.audb.dialect.internal.function.WindowDeclaration;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.logical.Logical;

/** Gives Calcite's window calls the form that the dialect's have. */
public final class StandardWindows {
  private StandardWindows() {}

  /** The window's input with its calls appended, as one projection. A window's names can repeat. */
  public static Project toProject(Window window) {
    RelNode input = window.getInput();
    List<RexNode> values = Logical.firstColumns(input, Logical.width(input));
    List<RexNode> columns = new ArrayList<>(values);
    values.addAll(window.constants);
    RexShuttle inlined =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef reference) {
            return values.get(reference.getIndex());
          }
        };
    for (Group group : window.groups) {
      for (RexWinAggCall call : group.aggCalls) {
        columns.add(
            Logical.rex(window)
                .makeOver(
                    call.getType(),
                    (SqlAggFunction) call.getOperator(),
                    inlined.apply(call.getOperands()),
                    group.keys.asList().stream().map(values::get).toList(),
                    group.orderKeys.getFieldCollations().stream()
                        .map(key -> orderKey(values.get(key.getFieldIndex()), key))
                        .collect(ImmutableList.toImmutableList()),
                    group.lowerBound.accept(inlined),
                    group.upperBound.accept(inlined),
                    group.exclude,
                    group.isRows,
                    true,
                    false,
                    call.distinct,
                    call.ignoreNulls));
      }
    }
    return (Project) Logical.project(input, columns);
  }

  /** The same projection, with each OVER call as the dialect would have converted it. */
  public static Project normalize(Project project) {
    RexShuttle calls =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            return StandardCasts.to(project, normalize(project, over), over.getType());
          }
        };
    return (Project) project.accept(calls);
  }

  static List<RexOver> callsOf(Project project) {
    List<RexOver> calls = new ArrayList<>();
    project.accept(
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            calls.add(over);
            return over;
          }
        });
    return calls;
  }

  private static RexNode normalize(Project project, RexOver over) {
    RexBuilder rex = Logical.rex(project);
    List<RexNode> arguments = new ArrayList<>(over.getOperands());
    if (StandardAggregates.isDerived(over.getAggOperator(), over.getType())) {
      return StandardAggregates.derive(
          project,
          over.getAggOperator(),
          over.getType(),
          (function, type) -> call(rex, over, function, arguments, type),
          arguments.get(0).getType());
    }
    if (over.isA(SqlKind.LAG) || over.isA(SqlKind.LEAD)) {
      for (int index = 0; index < arguments.size(); index += 2) {
        arguments.set(
            index,
            Logical.typed(
                project, arguments.get(index), StandardAggregates.nullable(rex, over.getType())));
      }
    }
    return call(rex, over, over.getAggOperator(), arguments, over.getType());
  }

  static RexNode call(
      RexBuilder rex,
      RexOver over,
      SqlAggFunction function,
      List<RexNode> arguments,
      RelDataType type) {
    RexWindow window = over.getWindow();
    WindowDeclaration declaration = WindowFunctions.ALL.declaration(function.getName());
    boolean framed = declaration == null || declaration.hasFrame();
    boolean rows = framed && window.isRows();
    boolean whole = !rows && window.orderKeys.isEmpty();
    RexWindowBound end = framed ? window.getUpperBound() : RexWindowBounds.CURRENT_ROW;
    return rex.makeOver(
        type,
        function,
        arguments,
        window.partitionKeys,
        window.orderKeys,
        framed && !whole ? window.getLowerBound() : RexWindowBounds.UNBOUNDED_PRECEDING,
        whole ? RexWindowBounds.UNBOUNDED_FOLLOWING : end,
        framed ? window.getExclude() : RexWindowExclusion.EXCLUDE_NO_OTHER,
        rows,
        true,
        false,
        over.isDistinct(),
        over.ignoreNulls());
  }

  private static RexFieldCollation orderKey(RexNode value, RelFieldCollation key) {
    Set<SqlKind> words = EnumSet.noneOf(SqlKind.class);
    if (key.direction.isDescending()) {
      words.add(SqlKind.DESCENDING);
    }
    if (key.nullDirection != RelFieldCollation.NullDirection.UNSPECIFIED) {
      words.add(
          key.nullDirection == RelFieldCollation.NullDirection.FIRST
              ? SqlKind.NULLS_FIRST
              : SqlKind.NULLS_LAST);
    }
    return new RexFieldCollation(value, words);
  }
}
