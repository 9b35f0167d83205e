package org.audb.test.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.audb.csv.internal.options.FileOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileFlagsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --find-bounds | x,lci,uci~5,4,6 | [4/5/6]
          --bounds x=a,b --bounds y=c | x,a,b,y,c~5,4,6,1,1 | [4/5/6]
          --type x=decimal(3,1) --type y=string | x,y~5,1 | 5.0
          --nulls -999 --nulls none | x~-999 | NULL
          --separator ; --decimal-mark , | x;y~1.500;2 | 1500
          --quote none | x~"a | "a
          --header 2 --header-rows 2 | a,b~x,y~0,0~1,2 | 1
          --date-format dd/MM/yyyy | x~01/02/2024 | 2024-02-01
          --pad-rows | y,z,x~1 | NULL
          --no-fold | x,x_lb,x_ub~5,4,6 | 5
          --encoding ISO-8859-1 | x~é | Ã©
          """)
  void aFlagSaysHowToRead(String flags, String text, String x) throws IOException {
    Run run = query(text.replace('~', '\n'), flags);
    assertThat(run.err()).doesNotContain("Warning", "Error");
    assertThat(run.out().lines().toList().get(1).split("\\s+")[0]).isEqualTo(x);
  }

  @Test
  void everyOptionHasAFlag() {
    String help = Run.audb("query", "--help").out().replace("-", "").replace("nofold", "fold");
    for (FileOption option : FileOption.values()) {
      assertThat(help).containsIgnoringCase(" " + option.key());
    }
  }

  @Test
  void aWrongValueNamesItsFlag() throws IOException {
    Run run = query("x\n1\n", "--type x=itn");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--type", "itn");
  }

  private Run query(String text, String flags) throws IOException {
    Files.writeString(folder.resolve("t.csv"), text);
    List<Object> arguments = new ArrayList<>(List.of("query", folder, "SELECT x FROM t"));
    arguments.addAll(List.of(flags.split(" ")));
    return Run.audb(arguments.toArray());
  }
}
