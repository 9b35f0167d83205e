package org.audb.core.internal.find;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.audb.core.internal.find.Findings.Cause;
import org.audb.core.internal.find.Findings.Unsettled;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A sign before a name says what the column holds: {@code =} an estimate, {@code <} and {@code >}
 * its bounds, {@code ±} its margin, {@code ~} another value within the bounds, and {@code ≡} a copy
 * of the estimate. Doubled signs are for a second estimate. Other columns hold unrelated numbers.
 */
class BoundFinderTest {
  private static final int ROWS = 30;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=val|>upper|<lower|year",
        "num|denom|=rate|rse|<lci|>uci",
        "=Numeric|<Low|>High|StdErr",
        "TimeDim|=NumericValue|<Low|>High|Date",
        "<FactValueNumericLow|>FactValueNumericHigh|=FactValueNumeric",
        "=OBS_VALUE|<LOWER_BOUND|>UPPER_BOUND|TIME_PERIOD",
        "Sample_Size|=Data_value|<Confidence_limit_Low|>Confidence_limit_High",
        "=DataValue|≡DataValueAlt|<LowConfidenceLimit|>HighConfidenceLimit",
        "Denominator|=Score|<Lower Estimate|>Higher Estimate",
        "=v2x_polyarchy|<v2x_polyarchy_codelow|>v2x_polyarchy_codehigh|v2x_polyarchy_sd",
        "date|~deaths_a|=best|>high|<low",
        "=bd_best|<bd_low|>bd_high",
        "=Smoking raw value|Smoking numerator|<Smoking CI low|>Smoking CI high",
        "=Happiness.Score|>Whisker.high|<Whisker.low|Family",
        "=Mean BMI|<Mean BMI lower 95% uncertainty interval|>Mean BMI upper 95% uncertainty interval",
        "=Anomaly (deg C)|<Lower confidence limit (2.5%)|>Upper confidence limit (97.5%)",
        "=Cases (inc)|>Cases, high bound (inc_hi)|<Cases, low bound (inc_lo)",
        "=Sea level|<Lower Error Bound|>Upper Error Bound",
        "Week|<lowerB|=Expected|>upperB|~Deaths",
        "=In poverty|<90% CI Lower Bound|>90% CI Upper Bound|==Income|<<90% CI Lower Bound_2|>>90% CI Upper Bound_2",
        "=POVALL_2021|<CI90LBALL_2021|>CI90UBALL_2021|==PCTPOVALL_2021|<<CI90LBALLP_2021|>>CI90UBALLP_2021",
        "estimate|stddev|=pctrank|<pctranklower|>pctrankupper",
        "=estimate|std.error|statistic|p.value|<conf.low|>conf.high",
        "=coef|std err|t|<[0.025|>0.975]",
        "=mean|sd|<hdi_3%|>hdi_97%",
        "=mean|se_mean|>97.5%|~75%|~25%|<2.5%",
        "<q025|~q25|=q50|~q75|>q975",
        "=Estimate|Est.Error|<l-95% CI|>u-95% CI",
        "=emmean|SE|df|<lower.CL|>upper.CL",
        "=prob|<asymp.LCL|>asymp.UCL",
        "=OR|SE|<L95|>U95|STAT|P",
        "numerator|=measure|<lowci|>upci",
        "=rate|<LL_95CI|>UL_95CI",
        "=rate|<95% CI lower limit|>Upper CI",
        "=RATE_PER_100000_N|<RATE_PER_100000_NL|>RATE_PER_100000_NU",
        "<prev_l|=prev_m|>prev_u",
        "=value|<valueL|>valueU",
        "=excess|>excess_ci_95_top|<excess_ci_95_bot",
        "Date|<Rt_low|=Rt_avg|>Rt_up",
        "=PS_Faelle|<UG_PI_Faelle|>OG_PI_Faelle",
        "=Anteil|<Untergrenze|>Obergrenze",
        "=taux|<ic95_bas|>ic95_haut",
        "=tasa|<Límite inferior|>Límite superior",
        "=error|<error_ci_min|>error_ci_max",
        "=Cigarettes per smoker per day|<Per smoker per day lower bound|>Per smoker per day upper bound",
        "=estimate|±moe|==summary_est|±±summary_moe",
        "=Total|±Margin of Error|==Percent|±±Percent Margin of Error",
        "=Percent|±MOE (%)|Count",
        "sample size|=support|±+/-",
        "=NIPR|±nipr_moe|==PCTUI|±±pctui_moe",
        "=DP03_0062E|±DP03_0062M|==DP03_0062PE|±±DP03_0062PM",
        "GEOID|=medincE|±medincM",
        "FIPS|=E_POV|±M_POV|==EP_POV|±±MP_POV"
      })
  void pairsInAnyLetterCase(String header) {
    for (String cased : List.of(header, header.toUpperCase(Locale.ROOT))) {
      assertThat(find(cased).pairings()).containsExactlyInAnyOrderElementsOf(meant(cased));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date|~Open|>High|<Low|=Close|Volume",
        "~AdjOpen|>AdjHigh|<AdjLow|=AdjClose",
        "date|>high|<low|=price",
        "date|>high_wind|=avg_wind|<low_wind|humidity",
        "date|<min|=mean|>max",
        ">place_highest|<place_lowest|=place_median",
        "=result|<ref_low|>ref_high",
        "=measured|<LSL|>USL",
        "=income|<lower quartile|>upper quartile",
        "=Exports to Africa|<Exports to low-income states|>Exports to high-income states",
        "<F1L|>F1H|=F1P",
        "=honors|>h|<l",
        "<gene.25|gene.26|>gene.975|=gene.5050",
        "=SATE|±SATM",
        "=sales|±margin"
      })
  void takesNoOtherEndsForBounds(String header) {
    assertThat(find(header).isEmpty()).as("%s", find(header)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          =mean|~median|<lower|>upper; SEVERAL
          =x_a|~x_b|<x_lci|>x_uci; SEVERAL
          ~crude rate|=adjusted|<lci|>uci; SEVERAL
          =dem|rep|±moe; SEVERAL
          =Number|±MOE|Percent; SEVERAL
          =Value|<Lower CI 95.0 limit|>Upper CI 95.0 limit|<Lower CI 99.8 limit|>Upper CI 99.8 limit; SEVERAL
          =time|<timebound_lower|>timebound_upper; WEAK_NAMES
          <heat_p05|=heat_p50|~heat_p83|>heat_p95; WEAK_NAMES
          <min_estimate|=estimate|>max_estimate; WEAK_NAMES
          <lower whisker|~q1|=median|~q3|>upper whisker; WEAK_NAMES
          Year|=Mean|±Uncertainty; WEAK_NAMES
          =Score|±Score Error (99.9%); WEAK_NAMES
          =rent|±relative margin of error of rent; WEAK_NAMES
          rate|<rate_lci|>rate_uci; OUTSIDE
          age|<lower|>upper; NO_ESTIMATE
          =win_rate|±standard_error|wins; STANDARD_ERROR
          =Score 2020|Rank 2020|Sources 2020|±Standard error 2020; STANDARD_ERROR
          """)
  void leavesAloneWhatIsInDoubt(String header, Cause cause) {
    Findings findings = find(header);
    assertThat(findings.pairings()).isEmpty();
    assertThat(findings.doubts()).extracting(Unsettled::cause).containsExactly(cause);
  }

  @Test
  void theEdgesOfClassesAreNoBounds() {
    List<Column> columns =
        List.of(column(0, 10, 20, 30), column(10, 20, 30, 40), column(4, 16, 25, 33));
    assertThat(find(List.of("lower", "upper", "mean"), columns).isEmpty()).isTrue();
  }

  @Test
  void limitsThatNeverChangeAreOnlyOffered() {
    List<Column> columns =
        List.of(column(4, 5, 6, 5, 4), column(1, 1, 1, 1, 1), column(9, 9, 9, 9, 9));
    Findings findings = find(List.of("value", "LCL", "UCL"), columns);
    assertThat(findings.doubts()).extracting(Unsettled::cause).containsExactly(Cause.WEAK_NAMES);
  }

  private static Findings find(String header) {
    List<String> cells = List.of(header.split("\\|"));
    List<Column> columns = new ArrayList<>();
    for (String cell : cells) {
      Random middles = new Random(sign(cell).length());
      Random own = new Random(columns.size());
      double scale = sign(cell).length() > 1 ? 1000 : 1;
      columns.add(
          column(
              middles
                  .doubles(ROWS, 100, 200)
                  .map(middle -> scale * value(cell, middle, own))
                  .toArray()));
    }
    return find(cells.stream().map(cell -> cell.substring(sign(cell).length())).toList(), columns);
  }

  private static Findings find(List<String> names, List<Column> columns) {
    return BoundFinder.find(names, columns, Layout.of(names, List.of(), false));
  }

  private static double value(String cell, double middle, Random random) {
    return switch (cell.charAt(0)) {
      case '=', '≡' -> middle;
      case '<' -> middle - 5;
      case '>' -> middle + 5;
      case '±' -> 5;
      case '~' -> middle + random.nextDouble(-4, 4);
      default -> random.nextDouble(50);
    };
  }

  private static List<Pairing> meant(String header) {
    List<String> signs = Stream.of(header.split("\\|")).map(BoundFinderTest::sign).toList();
    List<Pairing> pairings = new ArrayList<>();
    for (String estimate : List.of("=", "==", "≡")) {
      int times = estimate.length();
      int margin = signs.indexOf("±".repeat(times));
      if (signs.contains(estimate)) {
        pairings.add(
            new Pairing(
                signs.indexOf(estimate),
                Math.max(margin, signs.indexOf("<".repeat(times))),
                Math.max(margin, signs.indexOf(">".repeat(times)))));
      }
    }
    return pairings;
  }

  private static String sign(String cell) {
    return cell.replaceAll("^([=≡<>±~]*).*", "$1");
  }

  private static Column column(double... values) {
    ColumnBuilder builder = new ColumnBuilder(ValueType.DOUBLE);
    for (double value : values) {
      builder.addCertain(value);
    }
    return builder.build();
  }
}
