package org.audb.test.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chances on the command line, in the shell and as a picture. */
class ChancesCommandTest {
  private static final String TOWNS = "../examples/towns";
  private static final String TOP = "SELECT town FROM asthma ORDER BY rate DESC LIMIT 2";

  @TempDir Path folder;

  @Test
  void theTableHasPercentagesAndALineAboutTheWorlds() {
    Run run = Run.audb("query", TOWNS, TOP + "; -- the end", "--chances", "--level", "0.9");
    assertThat(run.out())
        .containsPattern("\nEskdale +100% +1 ")
        .containsPattern("\nAshby +\\d\\d% ");
    assertThat(run.err())
        .contains("10,000 worlds, sampling error up to ±1.0%", "normal errors", "90% intervals");
  }

  @Test
  void itIsTheAnswerOfTheWrappedQuery() {
    String wrapped = "SELECT * FROM CHANCES((" + TOP + "), worlds => 200, seed => -3)";
    assertThat(
            Run.audb("query", TOWNS, TOP, "--chances", "--worlds=200", "--seed=-3", "--format=csv"))
        .isEqualTo(Run.audb("query", TOWNS, wrapped, "--format=csv"))
        .satisfies(run -> assertThat(run.out()).contains("Eskdale,1.0E0,1,1,1"));
  }

  @Test
  void aTopKWithNothingCertainSuggestsThem() {
    String open = "SELECT town FROM asthma WHERE town <> 'Eskdale' ORDER BY rate DESC LIMIT 1";
    assertThat(Run.audb("query", TOWNS, open).err()).contains("No row is", "--chances");
    assertThat(Run.audb("query", TOWNS, TOP).err()).doesNotContain("chances");
  }

  @Test
  void theShellTakesAQueryTheLastOneOrAllThatFollow() {
    String chances = Run.audb("query", TOWNS, TOP, "--chances", "--worlds", "50").out();
    String bounds = Run.audb("query", TOWNS, TOP).out();
    String script =
        """
        !chances --worlds 50 %1$s;
        %1$s;
        !chances --worlds=50
        !chances --worlds 50 on
        %1$s;
        !chances off
        %1$s;
        """;
    assertThat(Run.withInput(script.formatted(TOP), "shell", TOWNS).out())
        .isEqualTo(chances + bounds + chances + chances + bounds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--level 90 | --level must lie strictly between 0 and 1",
        "--worlds 0 | --worlds must be from 1",
        "--worlds 1e12 | which is the limit",
        "--seed 0.5 | --seed must be a whole number",
      })
  void aBadOptionIsNamed(String option, String cause) {
    Run query = Run.audb("query", TOWNS, TOP, "--chances", option.replace(' ', '='));
    assertThat(query.status()).isEqualTo(2);
    assertThat(query.err()).contains(cause);
    assertThat(Run.withInput("!chances " + option + " " + TOP, "shell", TOWNS).err())
        .contains(cause);
  }

  @Test
  void anOptionNeedsChancesAndAFaultKeepsItsPlace() {
    assertThat(Run.audb("query", TOWNS, TOP, "--level", "0.9").err()).contains("need --chances");
    String faulty = "SELECT nope FROM asthma";
    assertThat(Run.audb("query", TOWNS, faulty, "--chances"))
        .isEqualTo(Run.audb("query", TOWNS, faulty));
  }

  @Test
  void thePictureHasEachChanceBesideItsRanks() {
    Path picture = folder.resolve("top.svg");
    assertThat(Run.audb("query", TOWNS, TOP, "--chances", "--plot", picture).status()).isZero();
    assertThat(picture)
        .content()
        .contains(">Eskdale<", ">Corwick<", ">100%<", ">rank<", ">chance<");
  }
}
