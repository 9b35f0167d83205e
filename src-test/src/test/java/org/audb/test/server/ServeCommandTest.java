package org.audb.test.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.audb.cli.Main;
import org.audb.cli.internal.AudbCommand;
import org.audb.shell.internal.console.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands serve and passwd. */
@Timeout(180)
class ServeCommandTest {
  private static final Path JAVA_TOOLS = Path.of(System.getProperty("java.home"), "bin");
  private static final String STORE_PASSWORD = "only-for-this-test";

  @TempDir Path folder;

  @Test
  void aRealProcessServesOverTlsOutlivesAFullHeapAndStopsOnSigterm() throws Exception {
    Path data = Files.createDirectory(folder.resolve("data"));
    Files.writeString(data.resolve("t.csv"), "x,x_lb,x_ub\n5,4,7\n1,1,2\n");
    Lines.writeNumbers(data.resolve("numbers.csv"), 200_000);
    String users = folder.resolve("users").toString();
    assertThat(run("open s\u00e9same\n", "passwd", users, "analyst")).isEqualTo("0 Added analyst.");
    String keystore = makeKeystore();
    Path log = folder.resolve("log");
    ProcessBuilder command =
        new ProcessBuilder(
                JAVA_TOOLS.resolve("java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx200m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                data.toString(),
                "--port",
                "0",
                "--users",
                users,
                "--keystore",
                keystore)
            .redirectError(log.toFile());
    command.environment().put("AUDB_KEYSTORE_PASSWORD", STORE_PASSWORD);
    Process process = command.start();
    try {
      String url = process.inputReader(UTF_8).readLine();
      assertThat(url)
          .as(Files.readString(log))
          .startsWith("jdbc:avatica:remote:url=https://127.0.0.1:");
      try (Connection connection =
          Access.connect(
              url,
              "avatica_user",
              "analyst",
              "avatica_password",
              "open s\u00e9same",
              "truststore",
              keystore,
              "truststore_password",
              STORE_PASSWORD)) {
        Lines.assertRefused(
                "54000",
                () ->
                    Lines.of(
                        connection, "SELECT REPEAT('x', 2000) || CAST(n AS VARCHAR) FROM numbers"))
            .contains("memory");
        assertThat(Lines.of(connection, "SELECT x FROM t ORDER BY x DESC LIMIT 1"))
            .containsExactly("5|4|7|1|1|1|1|1|1");
      }
      String forTools =
          Files.readAllLines(log).stream()
              .filter(line -> line.contains("jdbc:"))
              .findFirst()
              .orElseThrow()
              .strip();
      assertThat(forTools).matches("jdbc:audb:https://127.0.0.1:\\d+;result=guess");
      Lines.assertRefused("08001", () -> Access.connect(forTools)).contains("truststore");
      String trusting =
          forTools + ";truststore=" + keystore + ";truststore_password=" + STORE_PASSWORD;
      Lines.assertRefused("28000", () -> DriverManager.getConnection(trusting, "analyst", "no"));
      try (Connection connection =
          DriverManager.getConnection(trusting, "analyst", "open s\u00e9same")) {
        assertThat(Lines.of(connection, "SELECT SUM(x) FROM t")).containsExactly("6");
        assertThat(connection.getMetaData().getURL()).isEqualTo(forTools);
      }
      process.toHandle().destroy();
      assertThat(process.waitFor()).isZero();
      assertThat(Files.readString(log))
          .containsSubsequence(
              "For BI tools", "/?result=guess;", " limit ", " refused ", "Stopped.")
          .doesNotContain(" query from=");
    } finally {
      process.destroyForcibly();
    }
  }

  /** The SOURCE is missing too, so nothing could be bound even if the guard failed. */
  @Test
  void anotherHostNeedsUsers() {
    assertThat(run("", "serve", folder.resolve("missing").toString(), "--host", "0.0.0.0"))
        .startsWith("2 ")
        .contains("--users", "--allow-anonymous");
  }

  @Test
  void faultsAtTheStartAreExplained() throws Exception {
    String source = folder.toString();
    Path plain = Files.writeString(folder.resolve("plain"), "analyst: in-the-clear\n");
    assertThat(run("", "serve", source, "--timeout", "0")).startsWith("2 ").contains("at least 1");
    assertThat(run("", "serve", source + "/missing"))
        .startsWith("1 ")
        .contains("no file or folder");
    assertThat(run("", "serve", source, "--users", plain.toString()))
        .startsWith("1 ")
        .contains("line 1")
        .doesNotContain("in-the-clear");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      assertThat(run("", "serve", source, "--port", "" + taken.getLocalPort()))
          .startsWith("1 ")
          .contains("Cannot listen on 127.0.0.1:");
    }
  }

  @Test
  void passwdKeepsOnlyHashesAndOtherLines() throws Exception {
    Path file = folder.resolve("users");
    String users = file.toString();
    assertThat(run("\n", "passwd", users, "analyst")).isEqualTo("1 Error: The password is empty");
    assertThat(run("first-word\n", "passwd", users, "analyst")).startsWith("0 ");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    String before = Files.readString(file);
    assertThat(before).startsWith("analyst:pbkdf2-sha256:600000:").doesNotContain("first-word");
    String kept = "# a note\n" + before.replace("analyst", "analyst2");
    Files.writeString(file, before + kept);
    assertThat(run("", "passwd", users, "analyst", "--remove")).isEqualTo("0 Removed analyst.");
    assertThat(file).hasContent(kept);
    assertThat(run("", "passwd", users, "analyst", "--remove")).startsWith("1 ");
    assertThat(run("x\n", "passwd", users, "a:b")).startsWith("2 ");
  }

  private String makeKeystore() throws Exception {
    String keystore = folder.resolve("server.p12").toString();
    List<String> command =
        List.of(
            JAVA_TOOLS.resolve("keytool").toString(),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=localhost",
            "-ext",
            "san=ip:127.0.0.1",
            "-keystore",
            keystore,
            "-storepass",
            STORE_PASSWORD);
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return keystore;
  }

  /** The exit status, and what was written. */
  private static String run(String input, String... arguments) {
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            written,
            new PrintStream(written, true, UTF_8),
            stream -> false);
    return AudbCommand.run(console, arguments) + " " + written.toString(UTF_8).strip();
  }
}
