package org.audb.cli.internal;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.audb.client.internal.remote.ServerAddress;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.rewrite.Rewrite;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.jdbc.Driver;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.Address;
import org.audb.planner.internal.engine.PreparedQuery;
import org.audb.shell.internal.query.SqlScript;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a query as plain SQL for another engine. */
@Command(
    name = "rewrite",
    description = "Print a query as one statement of plain SQL that computes its bounds.",
    customSynopsis = "audb rewrite SOURCE SQL --dialect postgresql|duckdb|spark",
    footer = {
      "",
      "The statement reads the tables under their stored column names.",
      "",
      "Example:",
      "  audb rewrite examples/sales \"SELECT * FROM sales ORDER BY sales\" --dialect duckdb",
    })
final class RewriteCommand extends Subcommand {
  private enum Dialect {
    POSTGRESQL,
    DUCKDB,
    SPARK
  }

  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "A folder, a data file, a Calcite model file or a database's JDBC URL.")
  String source = "";

  @Parameters(index = "1", paramLabel = "SQL", description = "One query.")
  String sql = "";

  @Option(
      names = "--dialect",
      required = true,
      paramLabel = "postgresql|duckdb|spark",
      description = "The engine that will run the statement.")
  Dialect dialect = Dialect.POSTGRESQL;

  @Mixin FileFlags files = new FileFlags();

  @Override
  public Integer call() throws SQLException {
    List<SqlScript.Entry> statements = SqlScript.split(sql);
    if (statements.size() != 1) {
      throw new AuException(
          Category.INVALID_QUERY, "Give one query to rewrite, not " + statements.size());
    }
    String url =
        files.appendTo(source.startsWith(Address.PREFIX) ? source : Address.PREFIX + source);
    if (ServerAddress.isOne(url)) {
      throw new AuException(
          Category.UNSUPPORTED, "A server does not show its rewrite; give the server's own SOURCE");
    }
    try (Connection connection =
        Objects.requireNonNull(new Driver().connect(url, new Properties()))) {
      Session session = connection.unwrap(Session.class);
      try {
        print(session.engine().prepare(statements.get(0).inPlace()));
      } catch (RuntimeException fault) {
        throw session.source().translate(fault);
      }
    }
    return ExitCode.OK;
  }

  private void print(PreparedQuery query) {
    if (!query.parameterTypes().isEmpty()) {
      throw new AuException(
          Category.INVALID_QUERY,
          "A printed statement has no parameters; write a value for each ?");
    }
    Target target = Objects.requireNonNull(Target.find(dialect.name()));
    String statement = new Rewrite(query, List.of(), Budget.unlimited()).print(target);
    query.warnings().forEach(console()::warn);
    PrintWriter out = console().outWriter();
    target.prerequisites().forEach(setting -> out.println("-- Run first: " + setting));
    out.println(statement);
    out.flush();
  }
}
