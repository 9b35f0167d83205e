package org.audb.shell.internal;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.calcite.jdbc.CalciteSchema;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Heading.Field;
import org.audb.jdbc.internal.driver.WholeAnswer;
import org.audb.jdbc.internal.outline.Outline;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.FormSchema;
import org.audb.shell.internal.console.TerminalText;
import org.audb.shell.internal.console.TextTable;

/** The source's tables, as the shell shows and completes them. */
final class ShellTables {
  private static final int MOST_IN_GREETING = 12;
  private static final int LONGEST_REMARK = 100;
  private static final Duration GREETING_PATIENCE = Duration.ofSeconds(4);

  private final Shell shell;

  /** The columns of the tables read so far. */
  private final Map<String, List<String>> columns = new ConcurrentHashMap<>();

  ShellTables(Shell shell) {
    this.shell = shell;
  }

  /** Each table as SQL would name it. None is read, except by a server. */
  List<String> names() throws SQLException {
    if (!shell.connection().isWrapperFor(Session.class)) {
      return namesOnServer(shell.connection());
    }
    Session session = shell.connection().unwrap(Session.class);
    List<String> names = new ArrayList<>();
    for (CalciteSchema schema : session.source().root().getSubSchemaMap().values()) {
      if (!(schema.schema instanceof FormSchema)) {
        String prefix =
            schema.name.equals(session.schema()) ? "" : CompletedWords.quote(schema.name) + ".";
        FormSchema.tableNames(schema)
            .forEach(name -> names.add(prefix + CompletedWords.quote(name)));
      }
    }
    return names;
  }

  List<String> knownColumns() {
    return columns.values().stream().flatMap(List::stream).distinct().toList();
  }

  /** Lists the first tables, but does not keep the user waiting for large ones. */
  void greet() throws SQLException {
    List<String> all = names();
    List<String> names = all.subList(0, Math.min(all.size(), MOST_IN_GREETING));
    Map<String, String> remarks = new ConcurrentHashMap<>();
    long deadline = System.nanoTime() + GREETING_PATIENCE.toNanos();
    Thread reader =
        new Thread(
            () ->
                names.stream()
                    .takeWhile(name -> System.nanoTime() - deadline < 0)
                    .forEach(name -> remarks.put(name, remark(name))));
    reader.setDaemon(true);
    reader.start();
    Uninterruptibles.joinUninterruptibly(reader, GREETING_PATIENCE);
    shell.clearInterrupt();
    show(
        names,
        name -> TerminalText.shorten(remarks.getOrDefault(name, "(not read yet)"), LONGEST_REMARK));
    if (all.size() > names.size()) {
      shell.show("... and " + (all.size() - names.size()) + " more: see !tables\n");
    }
  }

  void list() throws SQLException {
    List<String> names = names();
    Map<String, String> remarks =
        shell.progress().await(() -> Maps.toMap(names, this::remarkUnlessInterrupted));
    show(names, name -> remarks.getOrDefault(name, ""));
  }

  void describe(String name) throws SQLException {
    Outline query = shell.progress().await(() -> read(name));
    TextTable table =
        new TextTable(List.of("column", "type", "nullable", "uncertain"), shell::show);
    List<Field> fields = query.heading().fields();
    for (int index = 0; index < fields.size(); index++) {
      table.add(fields.get(index).name());
      table.add(query.sqlTypes().get(index));
      table.add(fields.get(index).nullable() ? "yes" : "no");
      table.add(fields.get(index).bounded() ? "yes" : "no");
    }
    table.flush();
    if (hasOnlyUncertainRows(query.heading())) {
      shell.show("The values are certain, but rows may be absent or repeated.\n");
    }
  }

  /** Reads a table's columns, if it can be read, so that they can be completed. */
  String remark(String name) {
    try {
      Heading heading = read(name).heading();
      if (!heading.uncertain()) {
        return "-";
      }
      return hasOnlyUncertainRows(heading)
          ? "(rows only)"
          : heading.fields().stream()
              .filter(Field::bounded)
              .map(Field::name)
              .collect(joining(", "));
    } catch (SQLException fault) {
      return "(cannot be read) "
          + String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    }
  }

  private String remarkUnlessInterrupted(String name) {
    shell.checkInterrupt();
    return remark(name);
  }

  private void show(List<String> names, UnaryOperator<String> remarks) {
    if (names.isEmpty()) {
      shell.show("There are no tables.\n");
      return;
    }
    TextTable table = new TextTable(List.of("table", "uncertain columns"), shell::show);
    for (String name : names) {
      table.add(name);
      table.add(remarks.apply(name));
    }
    table.flush();
  }

  private Outline read(String name) throws SQLException {
    try (Statement statement = shell.connection().createStatement()) {
      Outline outline =
          WholeAnswer.execute(statement, "SELECT * FROM " + name + "\nLIMIT 0").outline();
      columns.put(name, outline.heading().fields().stream().map(Field::name).toList());
      return outline;
    }
  }

  private static List<String> namesOnServer(Connection server) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet tables = server.getMetaData().getTables(null, null, null, null)) {
      while (tables.next()) {
        String schema = tables.getString("TABLE_SCHEM");
        if (!FormSchema.NAMES.contains(schema)) {
          String prefix =
              schema.equals(server.getSchema()) ? "" : CompletedWords.quote(schema) + ".";
          names.add(prefix + CompletedWords.quote(tables.getString("TABLE_NAME")));
        }
      }
    }
    names.sort(null);
    return names;
  }

  private static boolean hasOnlyUncertainRows(Heading heading) {
    return heading.uncertain() && heading.fields().stream().noneMatch(Field::bounded);
  }
}
