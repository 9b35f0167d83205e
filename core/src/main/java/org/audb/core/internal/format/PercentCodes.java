package org.audb.core.internal.format;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.format.FormatPiece.Digits;
import org.audb.core.internal.format.FormatPiece.FieldNames;
import org.audb.core.internal.format.FormatPiece.FixedText;
import org.audb.core.internal.format.FormatPiece.SecondFraction;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** The patterns of STRFTIME and STRPTIME, such as {@code %Y-%m-%d}, with DuckDB's meanings. */
public final class PercentCodes {
  private static final int DEFAULT_YEAR = 1900;
  private static final Map<Character, String> ABBREVIATIONS =
      Map.of(
          'c', "%Y-%m-%d %H:%M:%S",
          'D', "%m/%d/%y",
          'F', "%Y-%m-%d",
          'x', "%Y-%m-%d",
          'R', "%H:%M",
          'T', "%H:%M:%S",
          'X', "%H:%M:%S");

  private PercentCodes() {}

  public static MomentFormat parse(String pattern) {
    return new MomentFormat(pieces(pattern), DEFAULT_YEAR);
  }

  /** For PARSE_DATE, in which three codes and the default year are others. */
  public static MomentFormat parseAsBigQuery(String pattern) {
    String usual =
        pattern.replace("%x", "%D").replace("%c", "%a %b %e %T %Y").replace("%E4Y", "%Y");
    return new MomentFormat(pieces(usual), LocalDate.EPOCH.getYear());
  }

  private static List<FormatPiece> pieces(String pattern) {
    List<FormatPiece> pieces = new ArrayList<>();
    int at = 0;
    for (int sign = pattern.indexOf('%'); sign >= 0; sign = pattern.indexOf('%', at)) {
      pieces.add(new FixedText(pattern.substring(at, sign), false));
      boolean filled = !pattern.startsWith("-", sign + 1);
      at = sign + (filled ? 2 : 3);
      char code = at <= pattern.length() ? pattern.charAt(at - 1) : ' ';
      String abbreviated = ABBREVIATIONS.get(code);
      FormatPiece piece = piece(code, filled ? "0" : "");
      if (abbreviated != null) {
        pieces.addAll(pieces(abbreviated));
      } else if (piece != null) {
        pieces.add(piece);
      } else {
        throw new AuException(
            Category.BAD_DATA,
            "The date format " + Texts.shown(pattern) + " has the unknown code '%" + code + "'");
      }
    }
    pieces.add(new FixedText(pattern.substring(at), false));
    return pieces;
  }

  private static @Nullable FormatPiece piece(char code, String filler) {
    return switch (code) {
      case 'Y' -> new Digits(MomentField.YEAR, 4, filler);
      case 'y' -> new Digits(MomentField.YEAR_OF_CENTURY, 2, filler);
      case 'G' -> new Digits(MomentField.ISO_YEAR, 4, filler);
      case 'm' -> new Digits(MomentField.MONTH, 2, filler);
      case 'B' -> new FieldNames(MomentField.MONTH, FormatPiece.MONTHS, 0);
      case 'b', 'h' ->
          new FieldNames(MomentField.MONTH, FormatPiece.shortened(FormatPiece.MONTHS), 0);
      case 'V' -> new Digits(MomentField.ISO_WEEK, 2, filler);
      case 'U' -> new Digits(MomentField.SUNDAY_WEEK, 2, filler);
      case 'W' -> new Digits(MomentField.MONDAY_WEEK, 2, filler);
      case 'j' -> new Digits(MomentField.DAY_OF_YEAR, 3, filler);
      case 'd' -> new Digits(MomentField.DAY, 2, filler);
      case 'e' -> new Digits(MomentField.DAY, 2, filler.replace('0', ' '));
      case 'A' -> new FieldNames(MomentField.ISO_WEEKDAY, FormatPiece.WEEKDAYS, 0);
      case 'a' ->
          new FieldNames(MomentField.ISO_WEEKDAY, FormatPiece.shortened(FormatPiece.WEEKDAYS), 0);
      case 'u' -> new Digits(MomentField.ISO_WEEKDAY, 1, filler);
      case 'w' -> new Digits(MomentField.SUNDAY_AS_0, 1, filler);
      case 'p' -> new FieldNames(MomentField.HALF_OF_DAY, List.of("AM", "PM"), 0);
      case 'H' -> new Digits(MomentField.HOUR, 2, filler);
      case 'I' -> new Digits(MomentField.CLOCK_HOUR, 2, filler);
      case 'M' -> new Digits(MomentField.MINUTE, 2, filler);
      case 'S' -> new Digits(MomentField.SECOND, 2, filler);
      case 'g' -> new SecondFraction(3);
      case 'f' -> new SecondFraction(6);
      case 'n' -> new SecondFraction(9);
      case 'z' -> new FormatPiece.UtcOffset();
      case 'Z' -> new FixedText("", false);
      case '%' -> new FixedText("%", false);
      default -> null;
    };
  }
}
