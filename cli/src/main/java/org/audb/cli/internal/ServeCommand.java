package org.audb.cli.internal;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.ServerLimits;
import org.audb.server.internal.ServerLog;
import org.audb.shell.internal.console.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code audb serve}. */
@Command(
    name = "serve",
    description = "Serve SOURCE to JDBC clients and BI tools, read-only.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Examples:",
      "  audb serve examples/sales",
      "  audb passwd users.txt analyst",
      "  audb serve data --host 0.0.0.0 --users users.txt --keystore server.p12"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ServeCommand implements Callable<Integer> {
  private static final String PASSWORD_VARIABLE = "AUDB_KEYSTORE_PASSWORD";
  private static final int MAX_PORT = 65_535;
  private static final int KILOBYTE = 1 << 10;
  private static final int MEGABYTE = 1 << 20;
  private static final int MILLION = 1_000_000;

  @ParentCommand AudbCommand root;
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      description = "A folder, a data file, a Calcite model or a JDBC URL.")
  String source;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "0 takes any free port. Default: ${DEFAULT-VALUE}.")
  int port = 8765;

  @Option(
      names = "--serialization",
      paramLabel = "FORM",
      description = "protobuf (default) or json.")
  Serialization serialization = Serialization.PROTOBUF;

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Ask for a password; 'audb passwd' writes the file.")
  @Nullable Path users;

  @Option(names = "--allow-anonymous", description = "Serve beyond this machine without --users.")
  boolean allowAnonymous;

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description =
          "Use TLS with this PKCS12 or JKS file, whose password is in " + PASSWORD_VARIABLE + ".")
  @Nullable Path keystore;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for one query. Default: ${DEFAULT-VALUE}.")
  long timeout = ServerLimits.DEFAULT.timeout().toSeconds();

  @Option(
      names = "--max-memory",
      paramLabel = "MB",
      description = "The memory for one query. Default: a quarter of the heap.")
  long maxMemory = ServerLimits.DEFAULT.maxMemory() / MEGABYTE;

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "The rows of one result. Default: ${DEFAULT-VALUE}.")
  long maxRows = ServerLimits.DEFAULT.maxRows();

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "The open connections. Default: ${DEFAULT-VALUE}.")
  int maxConnections = ServerLimits.DEFAULT.maxConnections();

  @Option(
      names = "--max-request-size",
      paramLabel = "KB",
      description = "The size of one request. Default: ${DEFAULT-VALUE}.")
  int maxRequestSize = ServerLimits.DEFAULT.maxRequestBytes() / KILOBYTE;

  @Option(
      names = "--idle-timeout",
      paramLabel = "SECONDS",
      description = "How long an unused connection is kept. Default: ${DEFAULT-VALUE}.")
  long idleTimeout = ServerLimits.DEFAULT.idleTimeout().toSeconds();

  @Option(names = "--log-queries", description = "Also log each query, on standard error.")
  boolean logQueries;

  /** Returns only if the thread is interrupted; a signal ends the process through the hook. */
  @Override
  public Integer call() throws SQLException {
    Console console = root.console();
    ServerLimits limits = limits();
    Endpoint endpoint = endpoint();
    ServerLog log = new ServerLog(console::tell, logQueries);
    try (AuServer server = AuServer.start(source, endpoint, limits, log)) {
      Thread hook = new Thread(() -> stopProcess(server, console), "audb-stop");
      Runtime.getRuntime().addShutdownHook(hook);
      announce(server, console);
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException stop) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
    return ExitCode.OK;
  }

  /** To be told to stop is how a server ends well, so the status is 0 and not the signal's. */
  private static void stopProcess(AuServer server, Console console) {
    server.close();
    console.tell("Stopped.");
    Runtime.getRuntime().halt(ExitCode.OK);
  }

  private void announce(AuServer server, Console console) {
    if (!AuServer.resolve(host).isLoopbackAddress() && (users == null || keystore == null)) {
      console.tell(
          users == null
              ? "Warning: anyone who can reach this machine can read the data."
              : "Warning: without --keystore, passwords and data cross the network unencrypted.");
    }
    String stock =
        "org.apache.calcite.avatica.remote.Driver"
            + (users == null ? "" : " and the properties avatica_user and avatica_password");
    console.tell(
        String.join(
            "\n",
            "Serving until Ctrl-C.",
            "",
            "For BI tools, which get the plain answer. With audb-client.jar:",
            "  " + server.clientUrlForTools(),
            "or with " + stock + ":",
            "  " + server.jdbcUrlForTools(),
            "",
            "For programs that read the added columns of bounds. With audb-client.jar:",
            "  " + server.clientUrl(),
            "or with Avatica's driver:"));
    // Scripts take the one line of standard output for this URL.
    console.outWriter().println(server.jdbcUrl());
  }

  private Endpoint endpoint() {
    within("--port", port, 0, MAX_PORT);
    if (users != null && allowAnonymous) {
      throw usage("--users and --allow-anonymous exclude each other");
    }
    if (users == null && !allowAnonymous && !AuServer.resolve(host).isLoopbackAddress()) {
      throw usage(
          "--host "
              + host
              + " is open to other machines, so it needs --users FILE (see 'audb passwd'), or --allow-anonymous to let anyone read the data");
    }
    Endpoint.Keystore keys = null;
    if (keystore != null) {
      String password = System.getenv(PASSWORD_VARIABLE);
      if (password == null) {
        throw usage(
            "--keystore needs its password in the environment variable " + PASSWORD_VARIABLE);
      }
      keys = new Endpoint.Keystore(keystore, password);
    }
    return new Endpoint(host, port, serialization, users, allowAnonymous, keys);
  }

  private ServerLimits limits() {
    return new ServerLimits(
        Duration.ofSeconds(within("--timeout", timeout, 1, Integer.MAX_VALUE)),
        within("--max-memory", maxMemory, 1, Integer.MAX_VALUE) * MEGABYTE,
        within("--max-rows", maxRows, 1, Long.MAX_VALUE),
        (int) within("--max-connections", maxConnections, 1, MILLION),
        (int) within("--max-request-size", maxRequestSize, 1, MILLION) * KILOBYTE,
        Duration.ofSeconds(within("--idle-timeout", idleTimeout, 1, Integer.MAX_VALUE)));
  }

  private long within(String flag, long value, long least, long most) {
    if (value < least || value > most) {
      throw usage(flag + " must be " + (value < least ? "at least " + least : "at most " + most));
    }
    return value;
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
