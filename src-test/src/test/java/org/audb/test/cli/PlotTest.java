package org.audb.test.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.cli.Run.SALES;
import static org.audb.test.cli.Run.audb;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;

class PlotTest {
  private static final int CERTAIN_COLOR = 0xFF0B5FA5;
  private static final int GUESSED_COLOR = 0xFFE08600;

  @TempDir Path folder;

  @Test
  void aRankingHasItsRowsAsTextAndItsCut() throws Exception {
    assertThat(texts(scores(), "SELECT name, score FROM t ORDER BY score DESC LIMIT 2"))
        .contains("1 row is certainly in the top 2, 2 more possibly", "top 2 by the guesses")
        .containsSubsequence("</text><script>&", "東京", "c");
  }

  @Test
  void certainRowsHaveAColorOfTheirOwn() throws IOException {
    String sql = "SELECT name, score FROM t ORDER BY score DESC LIMIT ";
    assertThat(colors(scores(), sql + 2)).contains(CERTAIN_COLOR, GUESSED_COLOR);
    assertThat(colors(scores(), sql + 3)).contains(CERTAIN_COLOR).doesNotContain(GUESSED_COLOR);
  }

  @Test
  void aWindowIsABandAlongItsOrderKey() throws Exception {
    String window =
        "SELECT term, SUM(sales) OVER (ORDER BY term ROWS 1 PRECEDING) AS total FROM sales";
    assertThat(texts(SALES, window)).contains("total by term");
    assertThat(texts(SALES, "SELECT total * 2 AS twice, term FROM (" + window + ") ORDER BY term"))
        .contains("twice by term");
    assertThat(texts(SALES, window + " ORDER BY total DESC LIMIT 1"))
        .contains("top 1 by the guesses");
  }

  @Test
  void manyRowsAreMergedIntoASmallPicture() throws Exception {
    write("id,v", 30_000, row -> row + "," + row + " ± 9");
    assertThat(texts(folder, "SELECT * FROM t ORDER BY v"))
        .anyMatch(text -> text.contains("100 rows"));
    assertThat(Files.size(folder.resolve("plot.svg"))).isLessThan(1_000_000);
  }

  @Test
  void aLongRankingLabelsItsFirstRows() throws Exception {
    write("code,town,v", 200, row -> "T" + row + ",Town " + row + "," + row + " ± 9");
    assertThat(texts(folder, "SELECT * FROM t ORDER BY v DESC"))
        .containsSubsequence("Town 199", "Town 170")
        .doesNotContain("Town 169", "T199");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " ORDER BY \"year\"", " ORDER BY \"year\" DESC", " ORDER BY town, \"year\""})
  void rowsInTimeOrderLieAlongTheAxisWithTheirLargestPartitions(String order) throws Exception {
    write(
        "town,year,v", 55, row -> "Town " + row / 5 + "," + (2000 + row % 5) + "," + row + " ± 1");
    assertThat(texts(folder, "SELECT * FROM t" + order))
        .contains("v by year", "Town 3", "Town 10")
        .doesNotContain("Town 2")
        .anyMatch(text -> text.contains("Of 11 partitions") && text.contains("3 left out"));
  }

  @Test
  void leadingGapsDoNotTakeTheLabels() throws Exception {
    write("town,v", 200, row -> "Town " + row + "," + (row < 40 ? "" : row + " ± 9"));
    assertThat(texts(folder, "SELECT * FROM t ORDER BY v DESC"))
        .contains("v in 200 rows", "Town 199", "The first 40 rows are NULL, and are left out.");
  }

  @Test
  void yearsThatAreRankedStayARanking() throws Exception {
    write("year,v", 5, row -> (2000 + row) + "," + row + " ± 1");
    assertThat(texts(folder, "SELECT * FROM t ORDER BY v")).contains("v in 5 rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ORDER BY 3 DESC LIMIT 2", "ORDER BY 2"})
  void longLabelsAreWholeAndInsideThePicture(String order) throws Exception {
    String name = "a very long name ".repeat(9).strip();
    write(
        name + ",day," + name + " too",
        6,
        row -> name + row / 3 + ",2024-01-0" + (1 + row % 3) + "," + row + " ± 1");
    String sql = "SELECT * FROM t " + order;
    assertThat(texts(folder, sql))
        .anyMatch(text -> text.contains(name + "1"))
        .noneMatch(text -> text.contains("…"));
    BufferedImage image = ImageIO.read(plot(folder, sql, "plot.png").toFile());
    int right = image.getWidth() - 1;
    int bottom = image.getHeight() - 1;
    assertThat(
            IntStream.concat(
                    IntStream.rangeClosed(0, bottom)
                        .flatMap(y -> IntStream.of(image.getRGB(0, y), image.getRGB(right, y))),
                    IntStream.rangeClosed(0, right)
                        .flatMap(x -> IntStream.of(image.getRGB(x, 0), image.getRGB(x, bottom))))
                .distinct())
        .containsExactly(0xFFFFFFFF);
  }

  @Test
  void aTitleStandsAboveTheSummary() throws Exception {
    assertThat(texts(scores(), "SELECT * FROM t ORDER BY score", "--title", "Who won?"))
        .containsSubsequence("Who won?", "score in 3 rows");
    assertThat(audb("query", SALES, "VALUES 1", "--title", "x").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM sales WHERE term < 0 ORDER BY sales LIMIT 2",
        "SELECT term, SUM(sales) OVER (ORDER BY term) AS x FROM sales WHERE term < 0",
        "SELECT CAST(NULL AS INTEGER) AS x FROM sales",
        "SELECT 10 / (sales - 5) AS x FROM sales ORDER BY x LIMIT 2 OFFSET 1",
        "SELECT 1e308 AS x UNION ALL SELECT -1e308",
        "SELECT 9223372036854775807 AS x",
        "SELECT UNCERTAIN(DATE '2024-01-01', DATE '2024-01-02', DATE '2024-01-09') AS x",
        "SELECT TIME '10:00:00' AS x",
        "SELECT term, RANK() OVER (ORDER BY sales) AS x FROM sales",
        "SELECT AVG(sales) OVER (PARTITION BY term ORDER BY sales) AS x FROM sales"
      })
  void oddAnswersStillGiveAPicture(String sql) throws Exception {
    assertThat(texts(SALES, sql)).containsAnyOf("x", "sales");
  }

  @Test
  void textAloneIsRefused() {
    Run run = audb("query", SALES, "SELECT 'a' AS x", "--plot", folder.resolve("plot.png"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("nothing to plot");
    assertThat(folder).isEmptyDirectory();
  }

  private void write(String header, int rows, IntFunction<String> row) throws IOException {
    List<String> lines = IntStream.range(0, rows).mapToObj(row).toList();
    Files.writeString(folder.resolve("t.csv"), header + "\n" + String.join("\n", lines));
  }

  private Path scores() throws IOException {
    return Files.writeString(
        folder.resolve("t.csv"), "name,score\n</text><script>&,9 ± 1\n東京,5 ± 2\nc,4 ± 2\n");
  }

  private Path plot(Object source, String sql, String name, Object... options) {
    Stream<Object> fixed =
        Stream.of("query", source, sql, "--plot", folder.resolve(name), "--verbose");
    Run run = audb(Stream.concat(fixed, Arrays.stream(options)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return folder.resolve(name);
  }

  private List<String> texts(Object source, String sql, Object... options) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(plot(source, sql, "plot.svg", options).toFile())
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(index -> texts.item(index).getTextContent().strip())
        .toList();
  }

  private int[] colors(Object source, String sql) throws IOException {
    BufferedImage image = ImageIO.read(plot(source, sql, "plot.png").toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return Arrays.stream(pixels).distinct().toArray();
  }
}
