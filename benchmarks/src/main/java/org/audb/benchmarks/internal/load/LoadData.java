package org.audb.benchmarks.internal.load;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Two versions of a file that take turns, and what the embedded driver answers for each. */
public final class LoadData implements AutoCloseable {
  /** The one whose result takes several fetches comes first. */
  static final List<String> QUERIES =
      List.of(
          "SELECT id, amount FROM readings WHERE site < 4",
          "SELECT id, amount FROM readings ORDER BY amount DESC LIMIT 10",
          "SELECT site, SUM(amount) AS total, COUNT(*) AS n FROM readings GROUP BY site",
          "SELECT id, SUM(amount) OVER (ORDER BY id ROWS 2 PRECEDING) AS s FROM readings WHERE id < 500",
          "SELECT id, RANK() OVER (ORDER BY amount) AS r FROM readings QUALIFY r <= 20",
          "SELECT a.id, b.amount FROM readings a JOIN readings b ON a.id = b.id + 1 WHERE a.id < 100",
          "SELECT MAX(amount_ub - amount_lb), SUM(amount) FROM BOUNDS.readings",
          "SELECT amount FROM GUESS.readings WHERE id = 77");

  private static final int ROWS = 50_000;
  private static final String FILE = "readings.csv";

  private final Path folder;
  private final long[][] digests = new long[2][QUERIES.size()];

  /** Odd while a replacement is under way; otherwise twice the number of those made. */
  private final AtomicInteger epoch = new AtomicInteger();

  /** Takes over an empty folder. */
  public LoadData(Path folder) throws IOException, SQLException {
    this.folder = folder;
    for (int version = 0; version < 2; version++) {
      Path file = write(version);
      try (Connection connection = DriverManager.getConnection("jdbc:audb:" + file);
          Statement statement = connection.createStatement()) {
        for (int query = 0; query < QUERIES.size(); query++) {
          digests[version][query] = digest(statement.executeQuery(QUERIES.get(query)));
        }
      }
    }
    Files.copy(folder.resolve("0").resolve(FILE), Files.createDirectory(served()).resolve(FILE));
  }

  public Path served() {
    return folder.resolve("served");
  }

  public void replace() throws IOException {
    String version = String.valueOf((epoch.get() / 2 + 1) % 2);
    Path draft = Files.copy(folder.resolve(version).resolve(FILE), folder.resolve("draft"));
    epoch.incrementAndGet();
    Files.move(draft, served().resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
    epoch.incrementAndGet();
  }

  int epoch() {
    return epoch.get();
  }

  /** Only a query that overlapped a replacement may have seen either version. */
  boolean isRight(int query, long digest, int epochAtStart) {
    boolean steady = epochAtStart % 2 == 0 && epochAtStart == epoch.get();
    return steady
        ? digest == digests[epochAtStart / 2 % 2][query]
        : digest == digests[0][query] || digest == digests[1][query];
  }

  static long digest(ResultSet result) throws SQLException {
    int width = result.getMetaData().getColumnCount();
    long digest = width;
    while (result.next()) {
      for (int index = 1; index <= width; index++) {
        digest = digest * 1_000_003 + Objects.hashCode(result.getObject(index));
      }
    }
    return digest;
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private Path write(int version) throws IOException {
    Random random = new Random(version);
    StringBuilder text = new StringBuilder("id,site,amount,amount_lb,amount_ub\n");
    for (int id = 0; id < ROWS; id++) {
      int amount = random.nextInt(1_000_000);
      int doubt = random.nextInt(20) == 0 ? random.nextInt(500) : 0;
      text.append(
          id
              + ","
              + random.nextInt(20)
              + ","
              + amount
              + ","
              + (amount - doubt)
              + ","
              + (amount + doubt)
              + "\n");
    }
    return Files.writeString(
        Files.createDirectory(folder.resolve(String.valueOf(version))).resolve(FILE), text);
  }
}
