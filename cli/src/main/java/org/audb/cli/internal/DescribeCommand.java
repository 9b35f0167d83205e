package org.audb.cli.internal;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.jdbc.CalciteSchema;
import org.audb.csv.internal.FolderSchema;
import org.audb.jdbc.Driver;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.Address;
import org.audb.jdbc.internal.source.FormSchema;
import org.audb.jdbc.internal.source.FormSchema.Origin;
import org.audb.shell.internal.console.Progress;
import org.audb.shell.internal.console.TerminalText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows how a source's tables are read. A table that cannot be read does not stop the others. */
@Command(
    name = "describe",
    description = "Show each column's type, bounds, gaps and doubts.",
    customSynopsis = "audb describe SOURCE [TABLE] [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  audb describe examples/towns",
      "  audb describe download.xlsx --find-bounds",
    })
final class DescribeCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "A folder, a data file, a Calcite model file or a database's JDBC URL.")
  String source = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TABLE",
      description = "One table, or SCHEMA.TABLE. Default: all.")
  @Nullable String table;

  @Mixin FileFlags files = new FileFlags();

  @Override
  public Integer call() throws SQLException {
    String url =
        files.appendTo(source.startsWith(Address.PREFIX) ? source : Address.PREFIX + source);
    try (Connection connection =
        Objects.requireNonNull(new Driver().connect(url, new Properties()))) {
      Session session = connection.unwrap(Session.class);
      if (table == null) {
        return describeAll(session);
      }
      print(read(session, named(session, table)).text());
      return ExitCode.OK;
    }
  }

  private int describeAll(Session session) {
    List<Origin> tables = tables(session);
    Map<String, String> nameOfPlace = new HashMap<>();
    int status = ExitCode.OK;
    if (tables.isEmpty()) {
      print("There are no tables.");
    }
    for (int index = 0; index < tables.size(); index++) {
      if (index > 0) {
        print("");
      }
      try {
        TableDescription one = read(session, tables.get(index));
        String twin =
            one.place().isEmpty()
                ? null
                : nameOfPlace.putIfAbsent(one.place() + one.body(), one.name());
        print(twin == null ? one.text() : one.name() + ": the same as " + twin);
      } catch (SQLException fault) {
        console().tell("Error in " + tables.get(index).table() + ": " + fault.getMessage());
        status = ExitCode.SOFTWARE;
      }
    }
    return status;
  }

  private TableDescription read(Session session, Origin origin) throws SQLException {
    return new Progress(console(), () -> {}).await(() -> TableDescription.of(session, origin));
  }

  private static List<Origin> tables(Session session) {
    List<Origin> tables = new ArrayList<>();
    for (CalciteSchema schema : session.source().root().getSubSchemaMap().values()) {
      Set<String> names = new TreeSet<>();
      if (!(schema.schema instanceof FormSchema)) {
        names.addAll(FormSchema.tableNames(schema));
      }
      if (schema.schema instanceof FolderSchema folder) {
        names.addAll(folder.unlistedNames());
      }
      names.forEach(name -> tables.add(new Origin(schema.name, name)));
    }
    return tables;
  }

  /** A file's name needs no quotes here, and may hold a dot. */
  private static Origin named(Session session, String text) {
    int dot = text.indexOf('.');
    CalciteSchema schema =
        dot < 0
            ? null
            : session.source().root().getSubSchema(unquoted(text.substring(0, dot)), false);
    return schema == null
        ? new Origin(session.schema(), unquoted(text))
        : new Origin(schema.name, unquoted(text.substring(dot + 1)));
  }

  private static String unquoted(String name) {
    return name.replaceFirst("^\"(.*)\"$", "$1");
  }

  private void print(String text) {
    PrintWriter out = console().outWriter();
    out.print(TerminalText.harmlessLines(text) + '\n');
    out.flush();
  }
}
