package org.audb.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import org.audb.cli.internal.output.Destination;
import org.audb.cli.internal.output.Format;
import org.audb.cli.internal.plot.PlotFile;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.shell.internal.query.Answer;
import org.audb.shell.internal.query.ChanceRequest;
import org.audb.shell.internal.query.ScriptFile;
import org.audb.shell.internal.query.SqlScript;
import org.audb.shell.internal.query.SqlScript.Entry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs SQL and writes the answers. No file is touched unless every statement succeeds. */
@Command(
    name = "query",
    description = "Run SQL and print the answer with its bounds.",
    customSynopsis = "audb query SOURCE (SQL | --file SCRIPT) [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  audb query examples/sales \"SELECT * FROM sales ORDER BY sales DESC LIMIT 2\"",
      "  audb query examples/sales \"SELECT * FROM sales\" --format json",
      "  audb query data.csv \"SELECT * FROM data ORDER BY score\" --plot ranking.svg",
      "  audb query data.csv \"SELECT * FROM data ORDER BY score LIMIT 5\" --chances",
      "  audb query data/ --file report.sql --output report.csv",
    })
final class QueryCommand extends Subcommand {
  @Mixin SourceOptions source = new SourceOptions();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description = "A query, or several between semicolons.")
  @Nullable String sql;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "SCRIPT",
      description = "Read the SQL from a file, or from standard input if it is -.")
  @Nullable String script;

  @Option(
      names = "--format",
      paramLabel = "table|csv|json|parquet",
      description = "Default: as the output file's name ends, else table.")
  @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to a file, whole or not at all. A .gz file is compressed.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the last answer, in a .svg or .png file.")
  @Nullable Path plot;

  @Option(names = "--title", paramLabel = "TEXT", description = "The title of the picture.")
  @Nullable String title;

  @Mixin ChanceOptions chances = new ChanceOptions();

  @Mixin DigitsOption digits = new DigitsOption();

  @Option(names = "--typed-header", description = "In CSV, write every header as name:type.")
  boolean typedHeader;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop a query that runs longer.")
  int timeout;

  @Override
  public Integer call() throws IOException, SQLException {
    Format chosen = Objects.requireNonNullElseGet(format, () -> Format.forFile(output));
    checkUsage(chosen);
    ChanceRequest request = chances.request(misuse -> require(false, misuse));
    List<Entry> statements = statements();
    require(
        chosen != Format.PARQUET || statements.size() == 1,
        "A Parquet file holds one answer, so give one query");
    ResultForm form = chosen == Format.TABLE ? ResultForm.TEXT : ResultForm.BOUNDS;
    try (Destination destination = new Destination(output, chosen, typedHeader, console());
        PlotFile picture = plot == null ? null : new PlotFile(plot);
        Connection connection = source.connect(form);
        Statement statement = connection.createStatement()) {
      require(
          chosen != Format.PARQUET || !destination.isTerminal(),
          "Parquet is no text: name a file with --output");
      statement.setQueryTimeout(timeout);
      for (int index = 0; index < statements.size(); index++) {
        Answer answer = execute(statement, statements.get(index), request, statements.size() > 1);
        if (picture != null && index == statements.size() - 1) {
          picture.draw(answer, title);
        }
        destination.write(
            answer, digits.rounding(chosen == Format.TABLE && destination.isTerminal()));
        if (destination.isAbandoned() && picture == null) {
          break;
        }
      }
      destination.commit();
      if (picture != null) {
        picture.commit();
      }
    }
    return ExitCode.OK;
  }

  private void checkUsage(Format chosen) {
    require(sql != null || script != null, "Give the SQL, or a script with --file");
    require(sql == null || script == null, "Give the SQL or --file, not both");
    require(timeout >= 0, "--timeout cannot be negative");
    require(title == null || plot != null, "--title needs --plot");
    require(
        digits.stated == null || chosen == Format.TABLE,
        "--digits is for tables; the other formats keep every digit");
    require(!typedHeader || chosen == Format.CSV, "--typed-header needs --format csv");
    require(
        format != null || !String.valueOf(output).matches("(?i).*\\.(tsv|xlsx?|svg|png)"),
        "--output writes a table, CSV, JSON or Parquet: name a .txt, .csv, .json or .parquet file,"
            + " or give --format");
    if (plot != null) {
      require(PlotFile.isPicture(plot), "--plot needs a file name that ends in .svg or .png");
      require(
          output == null
              || !plot.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize()),
          "--plot and --output name the same file");
    }
  }

  private List<Entry> statements() {
    String text = script == null ? Objects.requireNonNull(sql) : ScriptFile.read(script, console());
    List<Entry> statements = SqlScript.split(text);
    if (statements.isEmpty()) {
      throw new AuException(
          Category.INVALID_QUERY, "There is no query in " + (script == null ? "the SQL" : script));
    }
    return statements;
  }

  private Answer execute(
      Statement statement, Entry entry, @Nullable ChanceRequest request, boolean oneOfSeveral)
      throws SQLException {
    if (entry.isCommand()) {
      throw new AuException(
          Category.INVALID_QUERY,
          "Line " + entry.line() + ": " + entry.text() + " is a command for audb shell");
    }
    try {
      return request == null
          ? Answer.execute(statement, entry.inPlace(), console(), () -> {})
          : request.execute(statement, entry.inPlace(), console(), () -> {});
    } catch (SQLException fault) {
      throw oneOfSeveral ? entry.locate(fault) : fault;
    }
  }
}
