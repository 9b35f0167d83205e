package org.audb.jdbc.internal.session;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Heading.Field;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultReader;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.jdbc.internal.outline.Outline;
import org.jspecify.annotations.Nullable;

/**
 * Takes an answer from a server to the command line, whose tables, files and pictures need all of
 * it. It travels in the {@code bounds} form, under names that cannot clash.
 */
public final class AnswerTransfer {
  private final Outline outline;
  private final List<ColumnBuilder> columns;

  /** The receiving end. */
  public AnswerTransfer(String outline) {
    this.outline = Outline.fromJson(outline);
    this.columns =
        ResultReader.types(numbered(this.outline.heading())).stream()
            .map(ColumnBuilder::new)
            .toList();
  }

  /** The rows to send. */
  public static ResultRows pack(NamedRelation answer, List<String> warnings, Budget budget) {
    NamedRelation renamed = new NamedRelation(numbered(answer.heading()), answer.relation());
    List<ResultColumn> cells = Presentation.present(ResultForm.BOUNDS, renamed, budget);
    List<JdbcColumn> columns = cells.stream().map(cell -> JdbcColumn.of(cell.field())).toList();
    return new ResultRows(columns, cells, cells.get(0).size(), answer, warnings);
  }

  public Outline outline() {
    return outline;
  }

  public void add(List<@Nullable Object> row) {
    for (int index = 0; index < row.size(); index++) {
      columns.get(index).addCertain(row.get(index));
    }
  }

  /** The rows that have arrived, in the form that the connection asks for. */
  public ResultRows unpack() {
    NamedRelation read =
        ResultReader.read(
            numbered(outline.heading()), columns.stream().map(ColumnBuilder::build).toList());
    NamedRelation answer = new NamedRelation(outline.heading(), read.relation());
    List<ResultColumn> cells = Presentation.present(outline.form(), answer, Budget.unlimited());
    List<JdbcColumn> shown = cells.stream().map(cell -> describe(cell.field())).toList();
    return new ResultRows(shown, cells, cells.get(0).size(), answer, List.of());
  }

  private JdbcColumn describe(ResultField field) {
    TimeUnitRange units = field.hasSourceType() ? outline.intervals().get(field.source()) : null;
    if (units == null) {
      return JdbcColumn.of(field);
    }
    SqlIntervalQualifier interval =
        new SqlIntervalQualifier(units.startUnit, units.endUnit, SqlParserPos.ZERO);
    return JdbcColumn.of(field)
        .withType(JdbcType.of(new DialectTypeFactory().createSqlIntervalType(interval)));
  }

  private static Heading numbered(Heading heading) {
    List<Field> fields = new ArrayList<>();
    for (Field field : heading.fields()) {
      fields.add(new Field("c" + fields.size(), field.type(), field.nullable(), field.bounded()));
    }
    return new Heading(fields, heading.uncertain(), heading.ordered());
  }
}
