package org.audb.database.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.database.internal.rewrite.operator.SqlCounts;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.PlainStatement;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;

/** The {@code bounds} form of a relation, as SQL. */
final class ResultSelect {
  private ResultSelect() {}

  /**
   * The finished statement.
   *
   * @param keepOrder whether rows keep their order although the query asks for none
   */
  static PlainStatement statement(
      SqlRelation answer, Heading heading, List<String> names, boolean keepOrder) {
    SqlRelation rows = withRowPerCopy(answer, heading);
    List<ResultField> fields = ResultLayout.fields(heading, ResultForm.BOUNDS);
    return rows.rows()
        .script()
        .select(
            rows.rows(),
            fields.stream().map(field -> cell(rows, field)).toList(),
            names,
            keepOrder || rows.position() != null ? order(rows, heading) : List.of());
  }

  static List<String> names(Heading heading) {
    return ResultLayout.fields(heading, ResultForm.BOUNDS).stream().map(ResultField::name).toList();
  }

  /** The same form as an ordinary relation, for BOUNDS(q). */
  static SqlRelation asTable(SqlRelation answer, Heading heading) {
    SqlRelation rows = withRowPerCopy(answer, heading);
    List<SqlValue> columns = new ArrayList<>();
    for (ResultField field : ResultLayout.fields(heading, ResultForm.BOUNDS)) {
      Expr column = rows.rows().column(field.name(), cell(rows, field));
      columns.add(SqlValue.point(field.type(), column, field.nullable()));
    }
    return SqlRelation.ordered(rows.rows(), columns, SqlCounts.ONES, order(rows, heading));
  }

  /** An ordinary answer has no multiplicities. */
  private static SqlRelation withRowPerCopy(SqlRelation answer, Heading heading) {
    return heading.uncertain() ? answer : answer.repeated(answer.counts().sg());
  }

  /** Among rows at one position, those of the guess world come first. */
  private static List<OrderItem> order(SqlRelation answer, Heading heading) {
    StepRows rows = answer.rows();
    List<OrderItem> order = new ArrayList<>();
    if (heading.ordered() && !answer.numbered() && answer.position() != null) {
      order.add(OrderItem.ascending(answer.position().guess()));
      order.add(OrderItem.descending(rows.column("row sg", answer.counts().sg())));
    }
    answer.order().stream().filter(key -> !order.contains(key)).forEach(order::add);
    return order;
  }

  private static Expr cell(SqlRelation answer, ResultField field) {
    SqlCounts counts = answer.counts();
    Target target = answer.rows().target();
    Expr cell =
        switch (field.part()) {
          case GUESS, POSITION -> source(answer, field).guess();
          case LOWER, POSITION_LOWER -> source(answer, field).range().shownBound(target, true);
          case UPPER, POSITION_UPPER -> source(answer, field).range().shownBound(target, false);
          case MAYBE_NULL -> {
            SqlRange range = source(answer, field).range();
            yield range.isPoint() ? Sql.FALSE : Sql.and(range.canNull(), range.canValue());
          }
          case ROW_LOWER -> counts.lb();
          case ROW_GUESS -> counts.sg();
          case ROW_UPPER -> counts.ub();
          default -> throw new IllegalArgumentException("Not in the bounds form: " + field);
        };
    return field.type().isNumber() ? Sql.cast(cell, field.type()) : cell;
  }

  private static SqlValue source(SqlRelation answer, ResultField field) {
    return field.source() == ResultField.NO_SOURCE
        ? Objects.requireNonNull(answer.position(), "An ordered answer has positions")
        : answer.columns().get(field.source());
  }
}
