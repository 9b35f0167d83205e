package org.audb.database.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.database.internal.rewrite.operator.Counts;
import org.audb.database.internal.rewrite.operator.Encoded;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Statement;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;

/** The {@code bounds} form of a relation, as SQL. */
final class ResultSelect {
  private ResultSelect() {}

  /**
   * The finished statement.
   *
   * @param keepOrder whether rows keep their order although the query asks for none
   */
  static Statement statement(Encoded answer, Heading heading, boolean keepOrder) {
    Encoded rows = withRowPerCopy(answer, heading);
    List<ResultField> fields = ResultLayout.fields(heading, ResultForm.BOUNDS);
    return rows.rows()
        .script()
        .select(
            rows.rows(),
            fields.stream().map(field -> cell(rows, field)).toList(),
            fields.stream().map(ResultField::name).toList(),
            keepOrder || rows.position() != null ? order(rows, heading) : List.of());
  }

  /** The same form as an ordinary relation, for BOUNDS(q). */
  static Encoded asTable(Encoded answer, Heading heading) {
    Encoded rows = withRowPerCopy(answer, heading);
    List<Value> columns = new ArrayList<>();
    for (ResultField field : ResultLayout.fields(heading, ResultForm.BOUNDS)) {
      String column = rows.rows().column(field.name(), cell(rows, field));
      columns.add(Value.point(field.type(), column, field.nullable()));
    }
    return Encoded.ordered(rows.rows(), columns, Counts.ONES, order(rows, heading));
  }

  /** An ordinary answer has no multiplicities. */
  private static Encoded withRowPerCopy(Encoded answer, Heading heading) {
    return heading.uncertain() ? answer : answer.repeated(answer.counts().sg());
  }

  /** Among rows at one position, those of the guess world come first. */
  private static List<Order> order(Encoded answer, Heading heading) {
    Rows rows = answer.rows();
    List<Order> order = new ArrayList<>();
    if (heading.ordered() && !answer.numbered() && answer.position() != null) {
      order.add(Order.ascending(answer.position().guess()));
      order.add(Order.descending(rows.column("row sg", answer.counts().sg())));
    }
    answer.order().stream().filter(key -> !order.contains(key)).forEach(order::add);
    return order;
  }

  private static String cell(Encoded answer, ResultField field) {
    Counts counts = answer.counts();
    Target target = answer.rows().target();
    String cell =
        switch (field.part()) {
          case GUESS, POSITION -> source(answer, field).guess();
          case LOWER, POSITION_LOWER -> source(answer, field).range().shownBound(target, true);
          case UPPER, POSITION_UPPER -> source(answer, field).range().shownBound(target, false);
          case MAYBE_NULL -> {
            Range range = source(answer, field).range();
            yield range.isPoint() ? Sql.FALSE : Sql.and(range.canNull(), range.canValue());
          }
          case ROW_LOWER -> counts.lb();
          case ROW_GUESS -> counts.sg();
          case ROW_UPPER -> counts.ub();
          default -> throw new IllegalArgumentException("Not in the bounds form: " + field);
        };
    return field.type().isNumber() ? target.cast(cell, field.type()) : cell;
  }

  private static Value source(Encoded answer, ResultField field) {
    return field.source() == ResultField.NO_SOURCE
        ? Objects.requireNonNull(answer.position(), "An ordered answer has positions")
        : answer.columns().get(field.source());
  }
}
