package org.audb.test.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.cli.Run.SALES;
import static org.audb.test.cli.Run.audb;
import static org.audb.test.cli.Run.onTerminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
  private static final String THIRDS = "SELECT UNCERTAIN(-1e0, 2e0, 4e0) / 3 AS x";

  @ParameterizedTest
  @CsvSource({
    "UNCERTAIN(-1e0; 2e0; 4e0) / 3, [-0.333334/0.666667/1.33334]",
    "UNCERTAIN(0.1e0; 0.2e0; NULL), [0.1/0.2/*]",
    "UNCERTAIN(1.00000001e0; 1.00000002e0; 1.00000003e0), [1.0/1.0/1.00001]",
    "2e0 / 3, 0.666667",
    "0.1e0 + 0.2e0, 0.3",
    "123456789.6e0, 123456790",
    "2e-7 / 3, 6.66667E-8",
    "2e20 / 3, 6.66667E19",
    "1.23456789, 1.23456789",
    "CAST(NULL AS DOUBLE), NULL"
  })
  void aTerminalShowsSixDigitsAndRoundsBoundsOutward(String value, String shown) {
    String out = onTerminal("query", SALES, "SELECT " + value.replace(';', ',') + " AS x").out();
    assertThat(out.lines().toList().get(1).split(" ")[0]).isEqualTo(shown);
  }

  @Test
  void boundColumnsAreRoundedOutwardToo() {
    assertThat(audb("query", SALES, THIRDS, "--result", "bounds", "--digits", "2").out())
        .containsPattern("0.67 +-0.34 +1.4 ");
  }

  @Test
  void pipesAndFilesKeepEveryDigit(@TempDir Path folder) throws IOException {
    String all = "0.6666666666666666";
    onTerminal("query", SALES, THIRDS, "--output", folder.resolve("x.txt"));
    assertThat(Files.readString(folder.resolve("x.txt"))).contains(all);
    assertThat(audb("query", SALES, THIRDS).out()).contains(all);
    assertThat(onTerminal("query", SALES, THIRDS, "--format", "csv").out()).contains(all);
    assertThat(onTerminal("query", SALES, THIRDS, "--digits", "all").out()).contains(all);
  }

  @Test
  void theShellTakesTheOption() {
    assertThat(Run.withInput(THIRDS + ";", "shell", SALES, "--digits", "3").out())
        .contains("[-0.334/0.667/1.34]");
  }

  @Test
  void wrongUseIsRefused() {
    assertThat(audb("query", SALES, THIRDS, "--digits", "-1").status()).isEqualTo(2);
    assertThat(audb("query", SALES, THIRDS, "--digits", "3", "--format", "csv").status())
        .isEqualTo(2);
  }
}
