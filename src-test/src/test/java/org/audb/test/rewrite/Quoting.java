package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.rewrite.Rewrite;
import org.audb.jdbc.internal.session.Session;

/** Checks that awkward names and strings reach an engine as they were written. */
final class Quoting {
  private static final List<String> STRINGS =
      List.of(
          "O'Brien",
          "''",
          "back\\slash\\",
          "\\'; --",
          "${env:HOME} $1 ?",
          "a\nb\t\"`",
          "{fn x} key_1",
          "é日本😀");

  private Quoting() {}

  /**
   * @param quote the engine's mark for names
   * @param fromHex the engine's expression for the text whose bytes are {@code %s}
   */
  static void check(SqlEngine engine, String quote, String fromHex, Path folder)
      throws IOException, SQLException {
    // The table has the name that the first step would have.
    Files.writeString(
        folder.resolve("au1_table.csv"),
        "\"a\"\"b`c\",\"a\"\"b`c_lb\",\"a\"\"b`c_ub\",select,number_7\n2,1,3,x,1\n");
    for (String text : STRINGS) {
      String name = quote + "a\"b`c".replace(quote, quote + quote);
      String stored =
          fromHex.formatted(HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)));
      engine.store(
          "au1_table",
          "SELECT 2 AS %1$s%2$s, 1 AS %1$s_lb%2$s, 3 AS %1$s_ub%2$s, %3$s AS %2$sselect%2$s, 1 AS number_7"
              .formatted(name, quote, stored));
      String literal = "'" + text.replace("'", "''") + "'";
      Table result =
          engine.query(
              print(
                  engine,
                  folder,
                  "SELECT \"a\"\"b`c\" AS \"it's \"\"x`\", %s AS pos_1, number_7 FROM au1_table WHERE \"select\" = %s ORDER BY number_7"
                      .formatted(literal, literal)));
      assertThat(result.column("it's \"x`_ub")).as(text).containsExactly(3L);
      assertThat(result.column("pos_1")).containsExactly(text);
    }
  }

  static String print(SqlEngine engine, Path folder, String sql) throws SQLException {
    try (Connection files = DriverManager.getConnection("jdbc:audb:" + folder)) {
      Session session = files.unwrap(Session.class);
      return new Rewrite(session.engine().prepare(sql), List.of(), Budget.unlimited())
          .print(engine.target());
    }
  }
}
