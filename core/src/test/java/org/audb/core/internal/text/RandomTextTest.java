package org.audb.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.AuValue;

/** Whatever the text, a parser gives a value, no value or a clear error. */
class RandomTextTest {
  private static final String PIECES =
      "0|1|12|234|2024|99999999999999999999|-|–|+|.|,| |e|E-|e308|/|:|[|]|]?|(|)|*|'|NULL|±|+/-"
          + "|k| e|²|to|<|>=|%|$|inf|+NaN|Jan|T|Z|pm|٣|\n|2024-01-31|12:30|[1/2/|7 (5";

  @Provide
  Arbitrary<String> texts() {
    Arbitrary<String> nearMisses =
        Arbitraries.of(PIECES.split("\\|")).list().ofMaxSize(7).map(all -> String.join("", all));
    return Arbitraries.oneOf(nearMisses, nearMisses, Arbitraries.strings().ofMaxLength(12));
  }

  @Property(tries = 10_000, seed = "5")
  void rangeIsOrderedOrRefused(@ForAll("texts") String text) {
    try {
      AuValue value =
          new RangeText(text)
              .range(() -> DecimalMark.UNSEEN, BigDecimal.valueOf(-100), BigDecimal.valueOf(100));
      assertThat(
              Stream.of(value.lb(), value.guess(), value.ub())
                  .filter(Objects::nonNull)
                  .map(BigDecimal.class::cast)
                  .toList())
          .hasSizeGreaterThan(1)
          .isSorted();
    } catch (AuException refusal) {
      assertThat(refusal).hasMessageStartingWith("PARSE_RANGE cannot read '");
    }
  }

  @Property(tries = 10_000, seed = "6")
  void cellHasGuessOrIsNone(@ForAll("texts") String text) {
    assertThat(
            Stream.of(
                    CellText.parse(text, NumberStyle.POINT::parse),
                    CellText.parse(text, NumberStyle.COMMA::parse),
                    CellText.parse(text, DateStyle.DAY_FIRST::parse),
                    CellText.parseText(text))
                .filter(Objects::nonNull))
        .noneMatch(AuValue::isAlwaysNull);
  }

  @Property(seed = "7")
  void formattedNumbersReadBack(@ForAll long digits, @ForAll @IntRange(max = 6) int scale) {
    BigDecimal number = BigDecimal.valueOf(digits, scale);
    assertThat((BigDecimal) NumberStyle.POINT.parse(format(number, Locale.US)))
        .isEqualByComparingTo(number);
    for (Locale locale : new Locale[] {Locale.GERMANY, Locale.FRANCE}) {
      assertThat((BigDecimal) NumberStyle.COMMA.parse(format(number, locale)))
          .isEqualByComparingTo(number);
    }
  }

  private static String format(BigDecimal number, Locale locale) {
    return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(locale))
        .format(number);
  }
}
