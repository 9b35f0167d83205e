package org.audb.core.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text for PARSE_RANGE, taken apart from its marks and units.
 *
 * @param bare numbers, signs and words such as "to", in lower case. A factor follows its number as
 *     {@link #FACTOR} and a power of ten
 * @param units the distinct units, each in one spelling
 * @param relative whether it ends in a margin that is in per cent of the value
 * @param repeatsUnit whether more than one number has a unit
 */
record RangeWording(String bare, List<String> units, boolean relative, boolean repeatsUnit) {
  /** A noncharacter, which no text holds. */
  static final char FACTOR = '\uffff';

  /** Only known units are dropped: an unknown word may be a factor, as in "5 lakh". */
  private static final Pattern UNIT =
      Pattern.compile(
          "[%\\p{Sc}]|(?<![a-zµμ])(?:per ?cent|years? old|years?|yrs?|months?|weeks?|days?|hours?"
              + "|minutes?|ppm|ppb|[kmnuµμ]?g(?:/(?:[dm]?l|kg|m³))?|[kcm]m)(?![a-z])");

  private static final Map<String, String> SPELLINGS =
      Map.of(
          "percent", "%", "per cent", "%", "yr", "year", "years old", "year", "year old", "year");

  private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
  private static final Pattern LEVEL =
      Pattern.compile("(?<=[(\\[])\\h*(?:\\d\\d\\h?%\\h?)?(?:ci|cri|ui)\\b[:,=]?\\h*");
  private static final Pattern RELATIVE = Pattern.compile("[^%]*(?:±|\\+/[-−])[\\h\\d.,]+%");

  /** Without a currency, 5m may be metres and 5 K kelvins. */
  private static final Pattern FACTOR_WORD =
      Pattern.compile("(?<=\\d)(?:k|\\h?(?:thousand|million|billion|mn|bn))(?![a-z])");

  private static final Pattern FACTOR_OF_MONEY =
      Pattern.compile("(?<=\\d)\\h?(?:thousand|million|billion|mn|bn|mm|[kmb])(?![a-z])");

  /** The raised digit of 10² is no footnote. */
  private static final Pattern FOOTNOTE =
      Pattern.compile(
          "(?i)(?:[*†‡§¶#ᵃᵇᶜᵈᵉᶠᵍʰᵖʳˢᵗᵘªº]|(?<![\\p{L}⁰¹²³⁴-⁹])(?<!(?<![\\d.,])10)[⁰¹²³⁴-⁹]+"
              + "|\\[(?:[a-z]{1,2}|note ?\\d+)]|\\((?:[a-jn-z]|note ?\\d+)\\)|(?<=[\\d%])\\[\\d\\d?])$");

  /** The flags of statistical offices, such as e for estimated and p for provisional. */
  private static final Pattern STATUS =
      Pattern.compile("(?<=[\\d%)\\]])(?:\\h+(?:[bcdefnprsuvz]{1,3}|[ACDEFPRU])|[eprE])$");

  static RangeWording of(String text) {
    String plain = withoutFootnotes(text);
    boolean money = CURRENCY.matcher(plain).find();
    Matcher status = STATUS.matcher(plain);
    // Beside a unit the letter may be another unit, as in "5 hours - 7 d", or a factor.
    if (status.find()
        && !status.group().strip().equals("bn")
        && UNIT.matcher(lower(plain)).results().allMatch(unit -> unit.group().equals("%"))) {
      plain = plain.substring(0, status.start());
    }
    plain = LEVEL.matcher(lower(plain)).replaceAll("");
    plain = (money ? FACTOR_OF_MONEY : FACTOR_WORD).matcher(plain).replaceAll(RangeWording::factor);
    // In "12% ± 3%" the margin is in points, as the value is.
    boolean relative = RELATIVE.matcher(plain).matches() && !plain.contains("cent");
    plain = relative ? plain.substring(0, plain.length() - 1) : plain;
    List<String> units = new ArrayList<>();
    UNIT.matcher(plain).results().forEach(unit -> units.add(spelling(unit.group())));
    Set<String> distinct = new LinkedHashSet<>(units);
    String bare = Texts.trim(UNIT.matcher(plain).replaceAll(""));
    return new RangeWording(bare, List.copyOf(distinct), relative, units.size() > 1);
  }

  private static String withoutFootnotes(String text) {
    String rest = Texts.trim(text);
    for (Matcher mark = FOOTNOTE.matcher(rest); mark.find(); mark = FOOTNOTE.matcher(rest)) {
      rest = Texts.trim(rest.substring(0, mark.start()));
    }
    return rest;
  }

  private static String factor(MatchResult word) {
    char first = Texts.trim(word.group()).charAt(0);
    return FACTOR + (first == 'b' ? "9" : first == 'm' ? "6" : "3");
  }

  private static String spelling(String unit) {
    String singular = unit.endsWith("s") ? unit.substring(0, unit.length() - 1) : unit;
    return SPELLINGS.getOrDefault(singular, singular).replaceFirst("^[uμ]g", "µg");
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
