package org.audb.test.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.test.server.Lines.assertRefused;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.proto.Common;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.PasswordHash;
import org.audb.server.internal.ServerLimits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a client may not do. After each refusal the server still answers. */
class SafetyTest {
  private static final AtomicBoolean MARKER_LOADED = new AtomicBoolean();
  private static final String MARKER = "org.audb.test.server.SafetyTest$Marker";

  @TempDir Path folder;
  private Path data;
  private AuServer server;

  @BeforeEach
  void writeTables() throws IOException {
    data = Files.createDirectory(folder.resolve("data"));
    Files.writeString(data.resolve("t.csv"), "x,x_lb,x_ub\n5,4,7\n");
    Files.writeString(folder.resolve("outside.csv"), "x\nmarker\n");
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
    assertThat(MARKER_LOADED).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aWrongPasswordIsRefused(Serialization form) throws Exception {
    Path users = Files.writeString(folder.resolve("users"), user("analyst", "right:one"));
    start(new Endpoint("127.0.0.1", 0, form, users, false, null));
    for (String[] wrong :
        new String[][] {{"analyst", "wrong"}, {"nobody", "right:one"}, {"analyst", ""}}) {
      assertThatThrownBy(() -> logIn(wrong[0], wrong[1])).hasMessageContaining("401");
    }
    assertThat(post("{}".getBytes(UTF_8)).statusCode()).isEqualTo(401);
    try (Connection connection = logIn("analyst", "right:one")) {
      assertAnswers(connection);
      assertThatThrownBy(() -> logIn("analyst", "wrong")).hasMessageContaining("401");
    }
    Files.writeString(users, "# changed\n" + user("analyst", "new"));
    assertThatThrownBy(() -> logIn("analyst", "right:one")).hasMessageContaining("401");
    try (Connection connection = logIn("analyst", "new")) {
      assertAnswers(connection);
    }
  }

  @Test
  void aConnectionBelongsToItsUser() throws Exception {
    Path users =
        Files.writeString(folder.resolve("users"), user("first", "1") + user("second", "2"));
    start(new Endpoint("127.0.0.1", 0, Serialization.JSON, users, false, null));
    try (Connection connection = logIn("first", "1")) {
      String id = connection.unwrap(AvaticaConnection.class).id;
      byte[] request =
          ("{\"request\":\"getSchemas\",\"connectionId\":\"" + id + "\"}").getBytes(UTF_8);
      assertThat(post(request, "Authorization", basic("first:1")).body()).contains("BOUNDS");
      assertThat(post(request, "Authorization", basic("second:2")).body()).contains("08003");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aClientSetsOnlyHarmlessOptions(Serialization form) throws SQLException {
    start(Endpoint.local(form));
    String model =
        "inline:{version:'1.0',schemas:[{name:'s',type:'custom',factory:'" + MARKER + "'}]}";
    Map.of(
            "model",
            model,
            "schemaFactory",
            MARKER,
            "parserFactory",
            MARKER,
            "directory",
            folder.toString(),
            "fun",
            "all")
        .forEach(
            (name, value) ->
                assertRefused("08004", () -> Access.connect(server.jdbcUrl(), name, value))
                    .contains("'" + name + "'"));
    assertRefused("08004", () -> Access.connect(withQuery("model=inline:x"))).contains("'model'");
    assertRefused("HY024", () -> Access.connect(withQuery("result=all"))).contains("'all'");
    try (Connection connection =
        Access.connect(withQuery("result=text&timeZone=UTC"), "user", "any")) {
      assertThat(Lines.of(connection, "SELECT x FROM t")).containsExactly("[4/5/7]|certain");
    }
    assertThat(server.openConnections()).isZero();
  }

  @Test
  void whatToolsSendUnaskedIsIgnored() throws SQLException {
    start(Endpoint.local(Serialization.PROTOBUF));
    String[] unasked = {
      "loginTimeout", "5", "dbtable", "t", "numPartitions", "2", "driver", MARKER, "doAs", "other"
    };
    for (String url : List.of(withQuery("doAs=other"), server.clientUrl())) {
      try (Connection connection = Access.connect(url, unasked)) {
        assertAnswers(connection);
      }
    }
    assertRefused("08004", () -> Access.connect(server.clientUrl(), "model", "inline:x"));
    assertRefused("08004", () -> Access.connect(server.clientUrl() + ";schema.directory=.."));
    assertRefused("HY024", () -> Access.connect(server.clientUrl() + ";reslut=guess"))
        .contains("'reslut'", "result");
  }

  @Test
  void sqlReachesNoOtherFileNoJavaAndChangesNothing() throws Exception {
    start(Endpoint.local(Serialization.PROTOBUF));
    try (Connection connection = Access.connect(server.jdbcUrl())) {
      for (String sql :
          List.of(
              "SELECT * FROM \"../outside\"",
              "SELECT * FROM \"" + folder.resolve("outside.csv") + "\"",
              "SELECT * FROM \"..\".outside",
              "SELECT * FROM TABLE(au.query('SELECT * FROM \"../outside\"'))",
              "SELECT \"" + MARKER + "\".eval()",
              "SELECT NEW \"" + MARKER + "\"()",
              "SELECT XML_TRANSFORM('<a/>', '<a/>')",
              "SELECT EXTRACTVALUE('<a/>', '/a')",
              "CREATE FUNCTION f AS '" + MARKER + "'",
              "INSERT INTO t VALUES (1)",
              "DELETE FROM t",
              "DROP TABLE t")) {
        assertThatThrownBy(() -> connection.createStatement().execute(sql), sql)
            .isInstanceOf(SQLException.class);
      }
      assertAnswers(connection);
    }
    assertThat(data.resolve("t.csv")).hasContent("x,x_lb,x_ub\n5,4,7\n");
  }

  @Test
  void aClassNamedInAJsonRequestIsNotLoaded() throws Exception {
    start(Endpoint.local(Serialization.JSON));
    String request =
        "{request: 'execute', statementHandle: {connectionId: 'c', id: 1, signature:"
            + " {sql: 'SELECT 1', cursorFactory: {style: 'LIST', clazz: '"
            + MARKER
            + "'}}}}";
    assertThat(post(request.getBytes(UTF_8)).body()).contains("08003");
  }

  @Test
  void aClassNamedInAProtobufRequestIsNotLoaded() throws Exception {
    start(Endpoint.local(Serialization.PROTOBUF));
    Requests.ExecuteRequest.Builder execute = Requests.ExecuteRequest.newBuilder();
    execute
        .getStatementHandleBuilder()
        .getSignatureBuilder()
        .getCursorFactoryBuilder()
        .setClassName(MARKER);
    Common.WireMessage message =
        Common.WireMessage.newBuilder()
            .setName(Requests.ExecuteRequest.class.getName())
            .setWrappedMessage(execute.build().toByteString())
            .build();
    assertThat(post(message.toByteArray()).body()).contains("08003");
  }

  @ParameterizedTest
  @EnumSource
  void strayRequestsGetAPlainAnswer(Serialization form) throws Exception {
    start(Endpoint.local(form));
    assertThat(post("nonsense".getBytes(UTF_8)).body())
        .contains("not one of Avatica's")
        .doesNotContain("at org.");
    assertThat(post(new byte[0], "Origin", "http://localhost").statusCode()).isEqualTo(403);
    String other = form == Serialization.JSON ? "protobuf" : "json";
    assertRefused(
            "08004",
            () ->
                Access.connect(
                    "jdbc:avatica:remote:url=" + server.httpUrl() + ";serialization=" + other))
        .contains("needs serialization=");
    try (Connection connection = Access.connect(server.jdbcUrl())) {
      assertAnswers(connection);
    }
  }

  private void start(Endpoint endpoint) throws SQLException {
    server = AuServer.start(data.toString(), endpoint, ServerLimits.DEFAULT);
  }

  private String withQuery(String query) {
    return server.jdbcUrl().replace(server.httpUrl(), server.httpUrl() + "/?" + query);
  }

  private Connection logIn(String user, String password) throws SQLException {
    return Access.connect(server.jdbcUrl(), "avatica_user", user, "avatica_password", password);
  }

  private HttpResponse<String> post(byte[] body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server.httpUrl()))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    return HttpClient.newHttpClient()
        .send(
            (headers.length == 0 ? request : request.headers(headers)).build(),
            HttpResponse.BodyHandlers.ofString());
  }

  private static String basic(String credentials) {
    return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }

  private static String user(String name, String password) {
    return name + ":" + PasswordHash.of(password.toCharArray(), 10) + "\n";
  }

  private static void assertAnswers(Connection connection) throws SQLException {
    assertThat(Lines.of(connection, "SELECT x FROM t")).containsExactly("5|4|7|1|1|1");
  }

  /** Does nothing but show that it was initialized. */
  public static final class Marker implements SchemaFactory {
    static {
      MARKER_LOADED.set(true);
    }

    @Override
    public Schema create(SchemaPlus parent, String name, Map<String, Object> operand) {
      return new AbstractSchema();
    }
  }
}
