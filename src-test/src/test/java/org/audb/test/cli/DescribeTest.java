package org.audb.test.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.cli.Run.audb;
import static org.audb.test.cli.Run.onTerminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescribeTest {
  @TempDir Path folder;

  @BeforeEach
  void writeTable() throws IOException {
    Files.writeString(
        folder.resolve("rates 1.0.csv"),
        "town,rate,lci,uci,n\nAsh,5,4,6,NA\nElm,7,6,9,12\nOak,8,7,9,\n");
  }

  @Test
  void showsGapsAndOffersTheBounds() {
    Run run = audb("describe", folder, "RATES 1.0");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .startsWith("rates 1.0 (rates 1.0.csv): 3 rows\n")
        .containsPattern("rate +INTEGER +- +-\n")
        .containsPattern("n +INTEGER +- +2 \\('NA'\\)\n")
        .containsOnlyOnce("--find-bounds");
    assertThat(audb("describe", folder, "au.\"rates 1.0\"").out()).isEqualTo(run.out());
  }

  @Test
  void takesTheFileOptions() {
    assertThat(audb("describe", folder, "--find-bounds", "--type", "n=string").out())
        .containsPattern("rate +INTEGER +between lci and uci")
        .containsPattern("n +VARCHAR");
  }

  @Test
  void aBrokenFileIsToldAndTheRestDescribed() throws IOException {
    Files.writeString(folder.resolve("a.xlsx"), "PK\3\4 and no more");
    Files.writeString(folder.resolve("view.sql"), "SELECT UNCERTAIN(1, 2, 3) AS x");
    Run run = audb("describe", folder);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("a.xlsx", "damaged");
    assertThat(run.out()).contains("3 rows").containsPattern("view\n.*\nx +INTEGER +yes");
  }

  @Test
  void anUnknownTableIsAnError() {
    Run run = audb("describe", folder, "nothing");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("nothing");
  }

  @Test
  void anAnswerInParquetIsATable() {
    String query = "SELECT town, rate FROM \"rates 1.0\" ORDER BY rate DESC LIMIT 1";
    Path file = folder.resolve("top.parquet");
    assertThat(audb("query", folder, query, "--bounds", "rate=lci,uci", "-o", file).status())
        .isZero();
    assertThat(audb("describe", file).out())
        .contains("2 rows, of which 2 may be absent", "between rate_lb and rate_ub");
    assertThat(audb("query", folder, "VALUES 1; VALUES 2", "-o", file).err()).contains("one query");
    assertThat(onTerminal("query", folder, query, "--format", "parquet").err())
        .contains("--output");
  }

  @Test
  void aViewOfAModelOutranksAParquetFile() throws IOException {
    audb("query", folder, "SELECT 1 AS stored", "-o", folder.resolve("top.parquet"));
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"version": "1.0", "defaultSchema": "au", "schemas": [{"name": "au", "type": "custom",
              "factory": "org.audb.csv.AuSchemaFactory", "operand": {"directory": "."},
              "tables": [{"name": "top", "type": "view", "sql": "SELECT 2 AS viewed"}]}]}
            """);
    assertThat(audb("query", model, "SELECT * FROM top").out()).isEqualTo("viewed\n2\n");
  }
}
