package org.audb.core.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.format.FormatPiece.Digits;
import org.audb.core.internal.format.FormatPiece.FieldNames;
import org.audb.core.internal.format.FormatPiece.FixedText;
import org.audb.core.internal.format.FormatPiece.SecondFraction;
import org.audb.core.internal.runtime.CurrentBudget;

/** The patterns of TO_CHAR and TO_DATE, such as {@code YYYY-MM-DD}, with PostgreSQL's meanings. */
public final class LetterCodes {
  /** A code comes before those that start it. */
  private static final String CODES =
      "HH24|HH12|HH|MI|SSSSS|SSSS|SS|MS|US|FF[1-6]|AM|PM|A\\.M\\.|P\\.M\\.|YYYY|YYY|YY|Y|IYYY|IYY"
          + "|IY|IW|IDDD|ID|I|BC|AD|B\\.C\\.|A\\.D\\.|MONTH|MON|MM|DAY|DY|DDD|DD|D|WW|W|CC|J|Q|RM"
          + "|TZ|OF|FX";

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<bare>FM|fm|TM|tm)?(?<code>Month|Mon|Day|Dy|"
              + (CODES + "|" + CODES.toLowerCase(Locale.ROOT))
              + ")(?<ending>TH|th)?|\"(?<quoted>[^\"]*)\"?|(?:\\\\(?=\"))?(?<other>.)",
          Pattern.DOTALL);

  private static final List<String> ROMAN =
      FormatPiece.words("I II III IV V VI VII VIII IX X XI XII");

  private LetterCodes() {}

  public static MomentFormat parse(String pattern) {
    List<FormatPiece> pieces = new ArrayList<>();
    Matcher token = TOKEN.matcher(pattern);
    while (token.find()) {
      CurrentBudget.poll(pieces.size());
      String code = token.group("code");
      if (code == null) {
        String text = Objects.requireNonNullElse(token.group("quoted"), token.group("other"));
        pieces.add(new FixedText(text, true));
        continue;
      }
      FormatPiece piece = piece(code, token.group("bare") == null);
      pieces.add(piece);
      if (token.group("ending") != null && piece instanceof Digits digits) {
        pieces.add(
            new FormatPiece.OrdinalEnding(digits.field(), token.group("ending").equals("TH")));
      }
    }
    return new MomentFormat(pieces, 1);
  }

  private static FormatPiece piece(String code, boolean filled) {
    String filler = filled ? "0" : "";
    String name = code.toUpperCase(Locale.ROOT);
    return switch (name) {
      case "CC" -> new Digits(MomentField.CENTURY, 2, filler);
      case "YYYY", "YYY", "YY", "Y" -> new Digits(MomentField.YEAR, code.length(), filler);
      case "IYYY", "IYY", "IY", "I" -> new Digits(MomentField.ISO_YEAR, code.length(), filler);
      case "Q" -> new Digits(MomentField.QUARTER, 1, filler);
      case "MM" -> new Digits(MomentField.MONTH, 2, filler);
      case "MONTH" -> names(MomentField.MONTH, FormatPiece.MONTHS, code, filled);
      case "MON" ->
          names(MomentField.MONTH, FormatPiece.shortened(FormatPiece.MONTHS), code, filled);
      case "RM" -> names(MomentField.MONTH, ROMAN, code, filled);
      case "IW" -> new Digits(MomentField.ISO_WEEK, 2, filler);
      case "WW" -> new Digits(MomentField.WEEK_OF_YEAR, 2, filler);
      case "W" -> new Digits(MomentField.WEEK_OF_MONTH, 1, filler);
      case "J" -> new Digits(MomentField.JULIAN_DAY, 7, filler);
      case "DDD" -> new Digits(MomentField.DAY_OF_YEAR, 3, filler);
      case "IDDD" -> new Digits(MomentField.ISO_DAY_OF_YEAR, 3, filler);
      case "DD" -> new Digits(MomentField.DAY, 2, filler);
      case "D" -> new Digits(MomentField.SUNDAY_AS_1, 1, filler);
      case "ID" -> new Digits(MomentField.ISO_WEEKDAY, 1, filler);
      case "DAY" -> names(MomentField.ISO_WEEKDAY, FormatPiece.WEEKDAYS, code, filled);
      case "DY" ->
          names(MomentField.ISO_WEEKDAY, FormatPiece.shortened(FormatPiece.WEEKDAYS), code, filled);
      case "AM", "PM" -> names(MomentField.HALF_OF_DAY, List.of("AM", "PM"), code, filled);
      case "A.M.", "P.M." -> names(MomentField.HALF_OF_DAY, List.of("A.M.", "P.M."), code, filled);
      case "HH24" -> new Digits(MomentField.HOUR, 2, filler);
      case "HH12", "HH" -> new Digits(MomentField.CLOCK_HOUR, 2, filler);
      case "MI" -> new Digits(MomentField.MINUTE, 2, filler);
      case "SS" -> new Digits(MomentField.SECOND, 2, filler);
      case "SSSS", "SSSSS" -> new Digits(MomentField.SECOND_OF_DAY, 5, "");
      case "MS" -> new SecondFraction(3);
      case "US" -> new SecondFraction(6);
      case "BC", "AD" -> new FixedText(inCaseOf(code, "AD"), false);
      case "B.C.", "A.D." -> new FixedText(inCaseOf(code, "A.D."), false);
      case "OF" -> code.equals(name) ? new FormatPiece.UtcOffset() : new FixedText(code, false);
      case "TZ", "FX" -> new FixedText("", false);
      default -> new SecondFraction(code.charAt("FF".length()) - '0');
    };
  }

  private static FormatPiece names(
      MomentField field, List<String> names, String code, boolean filled) {
    int width = filled ? names.stream().mapToInt(String::length).max().orElse(0) : 0;
    return new FieldNames(field, names.stream().map(name -> inCaseOf(code, name)).toList(), width);
  }

  private static String inCaseOf(String code, String name) {
    if (code.equals(code.toUpperCase(Locale.ROOT))) {
      return name.toUpperCase(Locale.ROOT);
    }
    return Character.isLowerCase(code.charAt(0)) ? name.toLowerCase(Locale.ROOT) : name;
  }
}
