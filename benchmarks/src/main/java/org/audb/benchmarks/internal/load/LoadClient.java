package org.audb.benchmarks.internal.load;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;
import org.audb.server.internal.AuServer;

/** One client of the load test, on Avatica's stock driver. */
public final class LoadClient implements Runnable {
  private static final int QUERIES_PER_CONNECTION = 10;
  private static final int CONNECTIONS_PER_DROP = 4;

  private final AuServer server;
  private final LoadData data;
  private final Tally tally;
  private final Random random;
  private final long end;

  /** The client stops when {@link System#nanoTime} passes {@code end}. */
  public LoadClient(AuServer server, LoadData data, Tally tally, int seed, long end) {
    this.server = server;
    this.data = data;
    this.tally = tally;
    this.random = new Random(seed);
    this.end = end;
  }

  @Override
  public void run() {
    try {
      while (System.nanoTime() < end) {
        Connection connection = DriverManager.getConnection(server.jdbcUrl());
        for (int count = 0; count < QUERIES_PER_CONNECTION && System.nanoTime() < end; count++) {
          ask(connection, random.nextInt(LoadData.QUERIES.size()));
        }
        if (random.nextInt(CONNECTIONS_PER_DROP) == 0) {
          vanish(connection);
        } else {
          connection.close();
        }
      }
    } catch (SQLException | IOException | RuntimeException e) {
      tally.fault(e.toString());
    }
  }

  private void ask(Connection connection, int query) throws SQLException {
    String sql = LoadData.QUERIES.get(query);
    int epoch = data.epoch();
    long started = System.nanoTime();
    try (Statement statement =
        random.nextBoolean() ? connection.prepareStatement(sql) : connection.createStatement()) {
      ResultSet result =
          statement instanceof PreparedStatement prepared
              ? prepared.executeQuery()
              : statement.executeQuery(sql);
      if (data.isRight(query, LoadData.digest(result), epoch)) {
        tally.answered(System.nanoTime() - started);
      } else {
        tally.fault("A wrong answer to " + sql);
      }
    }
  }

  /** Starts on a long result, cuts the socket while more is being sent, and closes nothing. */
  private void vanish(Connection connection) throws SQLException, IOException {
    AvaticaStatement statement = connection.createStatement().unwrap(AvaticaStatement.class);
    statement.executeQuery(LoadData.QUERIES.get(0)).next();
    byte[] fetch =
        new ProtobufTranslationImpl()
            .serializeRequest(
                new Service.FetchRequest(
                    statement.handle.connectionId, statement.handle.id, 0, 5_000));
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.httpUrl()).getPort())) {
      String head =
          "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + fetch.length + "\r\n\r\n";
      socket.setSoLinger(true, 0);
      socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
      socket.getOutputStream().write(fetch);
      socket.getInputStream().skipNBytes(100);
    }
    tally.drops.increment();
  }
}
