package org.audb.planner.internal.window;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Window.Group;
import org.apache.calcite.rel.core.Window.RexWinAggCall;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalWindow;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Splits a projection with OVER calls in three: a projection of their keys and arguments, a window
 * with a group for each call, and a projection of the rest. Unlike Calcite's rule, it leaves
 * offsets in the frames, where a {@code ?} may stand.
 */
public final class WindowExtraction {
  private final Project project;
  private final List<RexNode> inputs = new ArrayList<>();
  private final Map<RexOver, Group> groups = new LinkedHashMap<>();

  private WindowExtraction(Project project) {
    this.project = project;
  }

  /** The top one of the three operators. */
  public static Project extract(Project project) {
    return new WindowExtraction(project).split();
  }

  private Project split() {
    // The first pass finds the inputs, whose number the positions of the results depend on.
    rewrite();
    List<RexNode> outputs = rewrite();
    RelNode below =
        RexUtil.isIdentity(inputs, project.getInput().getRowType())
            ? project.getInput()
            : new LogicalProject(
                project.getCluster(),
                project.getCluster().traitSet(),
                List.of(),
                project.getInput(),
                inputs,
                RexUtil.createStructType(project.getCluster().getTypeFactory(), inputs, null, null),
                Set.of());
    RelDataTypeFactory.Builder type = project.getCluster().getTypeFactory().builder();
    type.addAll(below.getRowType().getFieldList());
    groups.keySet().forEach(over -> type.add("w$" + type.getFieldCount(), over.getType()));
    RelNode window =
        LogicalWindow.create(
            project.getCluster().traitSet(),
            List.of(),
            below,
            List.of(),
            type.uniquify().build(),
            List.copyOf(groups.values()));
    return project.copy(project.getCluster().traitSet(), window, outputs, project.getRowType());
  }

  private List<RexNode> rewrite() {
    return new RexShuttle() {
      @Override
      public RexNode visitInputRef(RexInputRef reference) {
        return input(reference);
      }

      @Override
      public RexNode visitOver(RexOver over) {
        groups.computeIfAbsent(over, WindowExtraction.this::group);
        int place = List.copyOf(groups.keySet()).indexOf(over);
        return new RexInputRef(inputs.size() + place, over.getType());
      }
    }.visitList(project.getProjects());
  }

  private Group group(RexOver over) {
    RexWindow window = over.getWindow();
    List<RelFieldCollation> order = new ArrayList<>();
    for (RexFieldCollation key : window.orderKeys) {
      int column = input(Objects.requireNonNull(key.left)).getIndex();
      // A key that is repeated can break no tie.
      if (order.stream().noneMatch(earlier -> earlier.getFieldIndex() == column)) {
        order.add(new RelFieldCollation(column, key.getDirection(), key.getNullDirection()));
      }
    }
    RexWinAggCall call =
        new RexWinAggCall(
            over.getParserPosition(),
            over.getAggOperator(),
            over.getType(),
            over.getOperands().stream().<RexNode>map(this::input).toList(),
            groups.size(),
            over.isDistinct(),
            over.ignoreNulls());
    return new Group(
        ImmutableBitSet.of(
            window.partitionKeys.stream().map(key -> input(key).getIndex()).toList()),
        window.isRows(),
        window.getLowerBound(),
        window.getUpperBound(),
        window.getExclude(),
        RelCollations.of(order),
        List.of(call));
  }

  private RexInputRef input(RexNode expression) {
    if (!inputs.contains(expression)) {
      inputs.add(expression);
    }
    return new RexInputRef(inputs.indexOf(expression), expression.getType());
  }
}
