package org.audb.test.chances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The bounds of PLUS_MINUS, WITH_CHANCE, a weighted ANY_OF and JOINT_INTERVAL. */
class ChanceFunctionsTest extends ChancesFolder {
  @Test
  void aMarginWidensAValue() throws Exception {
    table("t", "x,m;10,0.5;10,;,1;[1/2/4],1");
    assertThat(text("SELECT PLUS_MINUS(x, m) FROM t"))
        .containsExactly(
            "[9.5/10.0/10.5] certain", "10.0 certain", "null certain", "[0.0/2.0/5.0] certain");
    assertThat(text("SELECT PLUS_MINUS(DATE '2024-03-01', INTERVAL '1' DAY), PLUS_MINUS(3, ?)", 1))
        .containsExactly("[2024-02-29/2024-03-01/2024-03-02] [2/3/4] certain");
    assertThat(text("SELECT PLUS_MINUS(DATE '2024-03-01', 200)"))
        .containsExactly("[2023-08-14/2024-03-01/2024-09-17] certain");
    assertThat(text("SELECT PLUS_MINUS(NULLIF(x, 1), NULLIF(x, 2)) FROM t WHERE x < 5"))
        .singleElement()
        .asString()
        .matches("\\[-[23]/2/8]\\? certain");
    assertThatThrownBy(() -> query("SELECT PLUS_MINUS(x, -m) FROM t"))
        .hasMessageContaining("margin of PLUS_MINUS must not be negative, and is -0.5");
  }

  @Test
  void aProbabilityMakesARowOptional() throws Exception {
    table("t", "id,p;1,1;2,0.5;3,0.49;4,0;5,");
    assertThat(text("SELECT id FROM t WHERE WITH_CHANCE(p)"))
        .containsExactly("1 certain", "2 guessed", "3 possible");
    assertThatThrownBy(() -> query("SELECT WITH_CHANCE(?)", 1.5))
        .hasMessageContaining("from 0 to 1, and is 1.5");
  }

  @Test
  void weightsDecideTheGuessAlone() throws Exception {
    table("t", "g,x,w;1,1,0.1;1,1,0.1;1,2,0.3;1,3,0;2,5,0.1;2,5,0.2;2,4,0.3;3,7,;3,8,;3,8,0");
    assertThat(text("SELECT ANY_OF(x, w) FROM t GROUP BY g"))
        .containsExactly("[1/2/3] certain", "[4/4/5] certain", "[7/8/8] certain");
    assertThat(text("SELECT ANY_OF(x, w) OVER (PARTITION BY g) FROM t WHERE g = 1"))
        .containsOnly("[1/2/3] certain");
    assertThatThrownBy(() -> query("SELECT ANY_OF(x, -w) FROM t"))
        .hasMessageContaining("weight of ANY_OF must be finite and not negative, and is -0.1");
  }

  @Test
  void aJointIntervalCountsThePartitionsRanges() throws Exception {
    table("t", "g,x;1,[9/10/12];1,[0/1/*];1,5;1,;2,[9/10/12]");
    List<List<Object>> rows =
        query("SELECT JOINT_INTERVAL(x, 0.9, ?) OVER (PARTITION BY g) AS y FROM t", 0.9);
    double factor = 1.959963984540054 / 1.644853626951472;
    assertThat(columns).startsWith("y", "y_lb", "y_ub");
    assertThat(rows.get(0).get(0)).isEqualTo(10.0);
    assertThat((Double) rows.get(0).get(1)).isCloseTo(10 - factor, within(1e-12));
    assertThat((Double) rows.get(0).get(2)).isCloseTo(10 + 2 * factor, within(1e-12));
    assertThat(rows.get(1).get(2)).isNull();
    assertThat(rows.get(2)).startsWith(5.0, 5.0, 5.0);
    assertThat(rows.get(3)).startsWith(null, null, null);
    assertThat(rows.get(4)).startsWith(10.0, 9.0, 12.0);
    assertThat(query("SELECT JOINT_INTERVAL(x, 0.9, 0.9) OVER () FROM t WHERE g > 2")).isEmpty();
    assertThatThrownBy(() -> query("SELECT JOINT_INTERVAL(x, 0.9, 95) OVER () FROM t"))
        .hasMessageContaining("confidence of JOINT_INTERVAL must lie strictly between 0 and 1");
  }

  /** Close true values are the hard case: there the published intervals fail far too often. */
  @Test
  void jointRankIntervalsCoverTheWholeRankingOfNineSurveysInTen() throws Exception {
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder("survey,truth,estimate:double,margin:double");
    for (int survey = 0; survey < 1000; survey++) {
      for (int place = 1; place <= 40; place++) {
        double error = 0.5 + place % 3;
        double estimate = 0.01 * place + error * random.nextGaussian();
        lines.append(";" + survey + "," + place + "," + estimate + "," + 1.644854 * error);
      }
    }
    table("t", lines.toString());
    String covered =
        "SELECT COUNT(*) FROM (SELECT survey FROM BOUNDS(SELECT survey, truth,"
            + " RANK() OVER (PARTITION BY survey ORDER BY x) AS r"
            + " FROM (SELECT survey, truth, %s AS x FROM t))"
            + " GROUP BY survey HAVING BOOL_AND(truth BETWEEN r_lb AND r_ub))";
    String published = "PLUS_MINUS(estimate, margin)";
    String joint = "JOINT_INTERVAL(" + published + ", 0.9, 0.9) OVER (PARTITION BY survey)";
    assertThat(number(covered.formatted(joint))).isGreaterThanOrEqualTo(900);
    assertThat(number(covered.formatted(published))).isLessThan(900);
  }
}
