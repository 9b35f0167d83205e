package org.audb.dialect.internal.sql;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultField.Part;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.dialect.internal.catalog.RangesView;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.dialect.internal.logical.Collapse.Mode;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.type.RowTypes;

/** The plan of a {@link RangesView}: the columns of BOUNDS, for the rows of GUESS. */
final class GuessWithBounds {
  private static final Set<Part> LEFT_OUT =
      EnumSet.of(Part.ROW_LOWER, Part.ROW_GUESS, Part.ROW_UPPER, Part.MAYBE_NULL);

  private GuessWithBounds() {}

  static LogicalQuery of(LogicalQuery query) {
    Heading heading = query.heading();
    if (!heading.uncertain()) {
      return query;
    }
    List<ResultField> all = ResultLayout.fields(heading, ResultForm.BOUNDS);
    List<ResultField> kept = all.stream().filter(f -> !LEFT_OUT.contains(f.part())).toList();
    RelDataType type =
        RowTypes.of(query.plan().getCluster().getTypeFactory(), kept, query.rowType());
    RelNode rows = heading.ordered() ? withPositions(query, all, kept) : withCopies(query, kept);
    return new LogicalQuery(rows, type, false, List.of(), null).collapse(Mode.GUESS);
  }

  /** A sort gives each copy a row of its own, so none needs to be repeated. */
  private static RelNode withPositions(
      LogicalQuery query, List<ResultField> all, List<ResultField> kept) {
    RelNode bounds = query.collapse(Mode.BOUNDS).plan();
    RexBuilder rex = Logical.rex(bounds);
    RexNode copies =
        Logical.column(
            bounds, all.stream().map(ResultField::part).toList().indexOf(Part.ROW_GUESS));
    RexNode guessed =
        rex.makeCall(
            SqlStdOperatorTable.GREATER_THAN, copies, rex.makeZeroLiteral(copies.getType()));
    return Logical.pick(
        Logical.filter(bounds, List.of(guessed)), kept.stream().map(all::indexOf).toList());
  }

  private static RelNode withCopies(LogicalQuery query, List<ResultField> kept) {
    RexBuilder rex = Logical.rex(query.plan());
    List<RexNode> cells = new ArrayList<>();
    for (ResultField field : kept) {
      RexNode value = Logical.column(query.plan(), field.source());
      cells.add(
          switch (field.part()) {
            case LOWER -> rex.makeCall(ScalarFunctions.LOWER_BOUND, value);
            case UPPER -> rex.makeCall(ScalarFunctions.UPPER_BOUND, value);
            default -> value;
          });
    }
    return Logical.project(query.plan(), cells);
  }
}
