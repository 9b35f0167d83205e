package org.audb.cli.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;
import org.audb.client.internal.remote.ServerAddress;
import org.audb.core.internal.result.ResultForm;
import org.audb.jdbc.Driver;
import org.audb.jdbc.internal.source.Address;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The SOURCE of a command that runs queries, and how to connect to it. */
final class SourceOptions {
  /** Other users of a machine can read a command line, but not this. */
  private static final String PASSWORD_VARIABLE = "AUDB_PASSWORD";

  private enum Method {
    NATIVE,
    REWRITE
  }

  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description =
          "A folder, a data file, a Calcite model file, a database's JDBC URL, or the http:// address of a server.")
  String source = "";

  @Option(
      names = "--result",
      paramLabel = "text|bounds|guess",
      description =
          "Show a value as [lb/guess/ub], as three columns, or as its guess alone."
              + " Default: text in a table, else bounds.")
  @Nullable ResultForm form;

  @Option(
      names = "--method",
      paramLabel = "native|rewrite",
      description = "Compute here (the default), or inside the source database.")
  @Nullable Method method;

  @Mixin FileFlags files = new FileFlags();

  String url() {
    return files.appendTo(source.startsWith(Address.PREFIX) ? source : Address.PREFIX + source);
  }

  Properties properties(ResultForm defaultForm) {
    Properties properties = new Properties();
    properties.setProperty("result", Objects.requireNonNullElse(form, defaultForm).name());
    if (method != null) {
      properties.setProperty("method", method.name());
    }
    String password = System.getenv(PASSWORD_VARIABLE);
    if (password != null && ServerAddress.isOne(url())) {
      properties.setProperty("password", password);
    }
    return properties;
  }

  /** Goes round DriverManager, which would load every other driver first. */
  Connection connect(ResultForm defaultForm) throws SQLException {
    return Objects.requireNonNull(new Driver().connect(url(), properties(defaultForm)));
  }
}
