package org.audb.jdbc.internal.catalog;

import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultForm;
import org.audb.jdbc.internal.session.JdbcColumn;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.FormSchema.Origin;
import org.audb.jdbc.internal.source.Source;
import org.audb.planner.internal.engine.PreparedQuery;
import org.jspecify.annotations.Nullable;

/**
 * What a table holds. One that cannot be read has no columns, and its remarks say why.
 *
 * @param columns the logical columns, in the order of the heading
 */
record TableInfo(Heading heading, List<JdbcColumn> columns, @Nullable String remarks) {
  static TableInfo read(Source source, Origin table) {
    try {
      PreparedQuery query =
          source
              .engine(source.defaultSchema(), ZoneOffset.UTC)
              .prepare("SELECT * FROM " + table.quoted());
      Heading heading = query.heading();
      return new TableInfo(heading, Session.columns(query, ResultForm.GUESS), describe(heading));
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError fault) {
      String reason = "Cannot be read: " + source.translate(fault).getMessage();
      return new TableInfo(new Heading(List.of(), false, false), List.of(), reason);
    }
  }

  private static @Nullable String describe(Heading heading) {
    if (!heading.uncertain()) {
      return null;
    }
    String bounded =
        heading.fields().stream()
            .filter(Heading.Field::bounded)
            .map(Heading.Field::name)
            .collect(Collectors.joining(", "));
    return "AU table; uncertain " + (bounded.isEmpty() ? "rows" : "columns: " + bounded);
  }
}
