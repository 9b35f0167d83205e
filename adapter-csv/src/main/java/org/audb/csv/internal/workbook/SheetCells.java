package org.audb.csv.internal.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.Texts;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Writes the cells of one sheet as a CSV file would have them, and notes those that are lost. */
final class SheetCells {
  /** Excel keeps this many digits. Any further ones in a file are noise from binary fractions. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final int LONGEST_PLAIN_SCALE = 24;
  private static final double DAYS_TO_YEAR_10000 = 2_958_466;
  private static final Pattern ERROR = Pattern.compile("#(?:N/A|[A-Z_/0]+[!?])");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern NO_CODES =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|standard|am/pm");

  /** What a number format says of the value. */
  private enum Look {
    NUMBER,
    /** Padded with zeros, as a postcode is. */
    CODE,
    DATE,
    TIME
  }

  private final WorkbookParts parts;
  private final NumberStyle style;
  private final Map<Integer, Look> looks = new HashMap<>();
  private @Nullable Cell firstError;
  private @Nullable Cell firstBlankFormula;
  private boolean formulasHaveValues;
  private boolean couldBeGrouped;

  SheetCells(WorkbookParts parts, NumberStyle style) {
    this.parts = parts;
    this.style = style;
  }

  /** The cell without padding; empty if it has no value. */
  String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    boolean formula = cell.getType() == CellType.FORMULA;
    if (value == null) {
      firstBlankFormula = firstBlankFormula == null && formula ? cell : firstBlankFormula;
      return "";
    }
    formulasHaveValues |= formula;
    if (value instanceof BigDecimal number) {
      return number(cell, number);
    }
    String text = value.toString();
    if (cell.getType() == CellType.ERROR || (formula && ERROR.matcher(text).matches())) {
      firstError = firstError == null && !text.equals("#N/A") ? cell : firstError;
      return "";
    }
    text = parts.shown(text);
    if (text.contains("_x")) {
      text =
          ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    return Texts.trim(text.strip());
  }

  /** Whether a number such as 1.234 was written, whose mark a reader must not have to guess. */
  boolean needsStatedStyle() {
    return couldBeGrouped;
  }

  void report(String sheet, Consumer<String> warn) {
    if (firstError != null) {
      warn.accept(
          "%s, cell %s: errors such as %s are read as NULL."
              .formatted(sheet, firstError.getAddress(), firstError.getText()));
    }
    // A formula whose value is the empty text looks the same, but comes with others that have one.
    if (firstBlankFormula != null
        && (!formulasHaveValues || firstBlankFormula.getRawValue() == null)) {
      warn.accept(
          ("%s, cell %s: formulas without a stored value are read as NULL. To store the values,"
                  + " open the workbook in a spreadsheet program and save it.")
              .formatted(sheet, firstBlankFormula.getAddress()));
    }
  }

  private String number(Cell cell, BigDecimal stored) {
    Integer format = cell.getDataFormatId();
    Look look = format == null ? Look.NUMBER : looks.computeIfAbsent(format, this::look);
    if ((look == Look.DATE || look == Look.TIME)
        && stored.signum() >= 0
        && stored.doubleValue() < DAYS_TO_YEAR_10000) {
      return moment(cell.asDate(), stored.doubleValue() < 1, look);
    }
    BigDecimal number = stored.scale() == 0 ? stored : stored.round(DIGITS).stripTrailingZeros();
    String text =
        Math.abs(number.scale()) > LONGEST_PLAIN_SCALE ? number.toString() : number.toPlainString();
    if (look == Look.CODE && number.signum() >= 0 && number.scale() <= 0) {
      int width = parts.formats().getOrDefault(format, "").length();
      return "0".repeat(Math.max(0, width - text.length())) + text;
    }
    couldBeGrouped |= number.scale() == 3;
    return text.replace('.', style.decimalMark());
  }

  private static String moment(LocalDateTime moment, boolean firstDay, Look look) {
    String time = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    if (firstDay && look == Look.TIME) {
      return time;
    }
    boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    return moment.toLocalDate() + (midnight ? "" : " " + time);
  }

  /** A duration such as [h]:mm stays a number of days, since it may pass 24 hours. */
  private Look look(int format) {
    String code = parts.formats().get(format);
    if (code == null) {
      return builtIn(format);
    }
    String codes = NO_CODES.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("[") || !codes.matches("(?s).*[ymdhs].*") || codes.contains("#")) {
      return code.matches("00+") ? Look.CODE : Look.NUMBER;
    }
    return codes.matches("(?s)[^yd]*[hs][^yd]*") ? Look.TIME : Look.DATE;
  }

  /** The formats that ECMA-376 (part 1, 18.8.30) gives by number, with the East Asian ones. */
  private static Look builtIn(int format) {
    if ((format >= 18 && format <= 21)
        || format == 32
        || format == 33
        || format == 45
        || format == 47) {
      return Look.TIME;
    }
    boolean date =
        (format >= 14 && format <= 22)
            || (format >= 27 && format <= 36)
            || (format >= 50 && format <= 58);
    return date ? Look.DATE : Look.NUMBER;
  }
}
