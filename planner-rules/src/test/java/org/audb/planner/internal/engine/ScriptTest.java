package org.audb.planner.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.audb.calcite.AuRules;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.AuException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs scripts over the tables of {@link TestDatabase}. A paragraph is a query and then its text
 * form or its error, in lines that begin with {@code >}. Each query also runs without the
 * optimiser. {@code -Daudb.scripts.rewrite=true} writes the answers in, to be read and checked.
 */
class ScriptTest {
  private final TestDatabase database = new TestDatabase();
  private final Engine unoptimized =
      new Engine(
          database.root, List.of("au"), AuRules.RULES, EngineOptions.DEFAULT.withOptimize(false));

  ScriptTest() {
    database.table(
        "w",
        "year month day date time value rank count position min max",
        "1 2 3 4 5 6 7 8 9 10 11");
    database.view("best", "SELECT term, sales FROM sales ORDER BY sales DESC LIMIT 2; -- two");
    database.view(
        "twice", "SELECT a.term, b.term FROM best a JOIN GUESS(best) b ON a.term = b.term");
    database.view("hen", "SELECT * FROM egg");
    database.view("egg", "SELECT * FROM hen");
    database.view("broken", "SELECT nope FROM r");
    database.view("asking", "SELECT id FROM r WHERE id = ?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"collapse", "errors", "fallback", "headings", "names", "plans", "syntax", "types"})
  void givesItsAnswers(String name) throws IOException {
    Path file = Path.of("src/test/resources/scripts", name + ".txt");
    String script = Files.readString(file).replace("\r\n", "\n");
    StringBuilder actual = new StringBuilder();
    for (String paragraph : script.split("\n\n")) {
      String sql =
          paragraph.lines().filter(line -> !line.startsWith(">")).collect(Collectors.joining("\n"));
      String answer = answer(database.engine, sql);
      if (!sql.contains("EXPLAIN")) {
        assertThat(answer(unoptimized, sql)).as("unoptimised: " + sql).isEqualTo(answer);
      }
      actual.append(actual.isEmpty() ? "" : "\n").append(sql).append('\n');
      answer.lines().forEach(line -> actual.append(("> " + line).stripTrailing()).append('\n'));
    }
    if (Boolean.getBoolean("audb.scripts.rewrite")) {
      Files.writeString(file, actual);
    }
    assertThat(actual.toString()).isEqualTo(script);
  }

  private static String answer(Engine engine, String sql) {
    try {
      String code = sql.replaceFirst("\\A(--.*\n)+", "");
      return String.join("\n", TestDatabase.lines(engine, ResultForm.TEXT, code));
    } catch (AuException e) {
      return e.category() + ": " + e.getMessage();
    }
  }
}
