package org.audb.cli.internal;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.Named;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnReport;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.Codes;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.Remarked;
import org.audb.dialect.internal.catalog.Tables;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.FormSchema.Origin;
import org.audb.planner.internal.engine.PreparedQuery;
import org.audb.shell.internal.console.TextTable;

/**
 * What {@code audb describe} says of one table. Only files have their rows counted, as they are
 * loaded anyway; a view or a database's table is not run.
 *
 * @param place its file or sheet; empty if it has none
 * @param body the columns, and below them the doubts
 */
record TableDescription(String name, String place, String size, String body) {
  static TableDescription of(Session session, Origin origin) throws SQLException {
    try {
      PreparedQuery query = session.engine().prepare("SELECT * FROM " + origin.quoted());
      CalciteSchema schema = session.source().root().getSubSchema(origin.schema(), true);
      Named<Table> found = schema == null ? null : Tables.find(schema, origin.table());
      String name =
          (origin.schema().equals(session.schema()) ? "" : origin.schema() + ".")
              + (found == null ? origin.table() : found.name());
      if (found != null
          && found.entity() instanceof RelationTable table
          && table instanceof Remarked file) {
        AuRelation rows = table.load().relation();
        Set<String> doubts = new LinkedHashSet<>(table.warnings());
        file.reports().forEach(report -> doubts.addAll(report.doubts()));
        return new TableDescription(
            name, file.place(), size(rows), columns(query, rows, file.reports()) + listed(doubts));
      }
      return new TableDescription(
          name, "", "", columns(query) + listed(new LinkedHashSet<>(query.warnings())));
    } catch (RuntimeException | OutOfMemoryError fault) {
      throw session.source().translate(fault);
    }
  }

  String text() {
    return name + (place.isEmpty() ? "" : " (" + place + "): " + size) + "\n" + body;
  }

  private static String columns(PreparedQuery query) {
    StringBuilder text = new StringBuilder();
    TextTable table = new TextTable(List.of("column", "type", "bounds"), text::append);
    List<Heading.Field> fields = query.heading().fields();
    for (Heading.Field field : fields) {
      table.add(field.name());
      table.add(field.type().toString());
      table.add(field.bounded() ? "yes" : "-");
    }
    table.flush();
    return text.toString();
  }

  private static String columns(PreparedQuery query, AuRelation rows, List<ColumnReport> reports) {
    StringBuilder text = new StringBuilder();
    TextTable table = new TextTable(List.of("column", "type", "bounds", "gaps"), text::append);
    List<Heading.Field> fields = query.heading().fields();
    for (int index = 0; index < fields.size(); index++) {
      ColumnReport report = reports.get(index);
      table.add(fields.get(index).name());
      table.add(fields.get(index).type().toString());
      table.add(report.bounds().isEmpty() ? "-" : report.bounds());
      table.add(gaps(rows.column(index), report.gaps()));
    }
    table.flush();
    return text.toString();
  }

  private static String gaps(Column column, List<String> marks) {
    long nulls = Arrays.stream(column.guess()).filter(code -> code == Codes.NULL).count();
    String written = marks.stream().map(Texts::shown).collect(Collectors.joining(", ", " (", ")"));
    return nulls == 0 ? "-" : count(nulls) + (marks.isEmpty() ? "" : written);
  }

  private static String size(AuRelation rows) {
    Multiplicities copies = rows.multiplicities();
    long optional = IntStream.range(0, rows.size()).filter(row -> copies.lb(row) == 0).count();
    return count(rows.size())
        + (rows.size() == 1 ? " row" : " rows")
        + (optional == 0 ? "" : ", of which " + count(optional) + " may be absent");
  }

  private static String listed(Set<String> doubts) {
    return doubts.stream().map(doubt -> "* " + doubt + "\n").collect(Collectors.joining());
  }

  private static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
