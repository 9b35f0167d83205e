package org.audb.csv.internal.infer;

import static org.audb.core.internal.text.NumberStyle.COMMA;
import static org.audb.core.internal.text.NumberStyle.POINT;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.scan.Packed;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/** Numbers, with a decimal point or a decimal comma in each file. */
final class NumberSurvey implements Survey {
  private static final Pattern IP_ADDRESS = Pattern.compile("[12]?\\d?\\d(?:\\.[012]\\d\\d){3}");
  private static final int GROUP_DIGITS = 3;

  /** The first style of the evidence is POINT. */
  private record Facts(CellSlice first, Evidence evidence, Digits point, Digits comma) {}

  private final @Nullable DeclaredType declared;
  private final Map<String, Facts> files = new LinkedHashMap<>();
  private boolean convincing;

  /** A bit for each tag of packed numbers, and one for any other number. */
  private long spellings;

  NumberSurvey(@Nullable DeclaredType declared) {
    this.declared = declared;
  }

  @Override
  public CellLook family() {
    return CellLook.NUMBER;
  }

  @Override
  public @Nullable Place take(CellSlice slice) {
    Facts facts =
        files.computeIfAbsent(
            slice.stretch().file(),
            file -> new Facts(slice, new Evidence(), new Digits(), new Digits()));
    for (int entry = 0; entry < slice.cells().entries(); entry++) {
      String text = slice.valueText(entry);
      if (text != null && !takeEntry(slice, entry, text, facts)) {
        return slice.firstOf(entry);
      }
    }
    return takePacked(slice, facts);
  }

  @Override
  public boolean isConvincing() {
    return convincing;
  }

  /** Whether one number could be written in two ways in the column. */
  boolean mixesSpellings() {
    return Long.bitCount(spellings) > 1 || (spellings & 1L << Packed.ENTRY) != 0;
  }

  /** Tells other columns the style of each file in which this one has only one. */
  void share(FileStyles styles) {
    files.forEach(
        (file, facts) -> {
          NumberStyle style = provenStyle(facts.evidence);
          if (style != null) {
            styles.add(file, style);
          }
        });
  }

  @Override
  public Reading decide(FileStyles styles, Consumer<String> warn) throws Doubt {
    Set<NumberStyle> inColumn = EnumSet.noneOf(NumberStyle.class);
    for (Facts facts : files.values()) {
      NumberStyle style = provenStyle(facts.evidence);
      if (style != null) {
        inColumn.add(style);
      }
    }
    Map<String, NumberStyle> chosen = new HashMap<>();
    Digits digits = new Digits();
    for (Map.Entry<String, Facts> file : files.entrySet()) {
      Facts facts = file.getValue();
      Set<NumberStyle> inFile = styles.of(file.getKey());
      Consumer<String> once =
          warning -> {
            if (styles.isFirstGuess(file.getKey())) {
              warn.accept(warning);
            }
          };
      NumberStyle style = style(facts, inFile.isEmpty() ? inColumn : inFile, once);
      chosen.put(file.getKey(), style);
      digits.addAll(style == POINT ? facts.point : facts.comma);
    }
    if (declared != null) {
      boolean open = declared.scale() == DeclaredType.ANY_SCALE;
      ValueType type = new ValueType(declared.kind(), open ? digits.scale() : declared.scale());
      return new NumberReading(type, declared, chosen);
    }
    if (digits.type().equals(ValueType.DOUBLE) && digits.exceedsDouble()) {
      CellSlice slice = files.values().iterator().next().first;
      warn.accept(
          "%s, column %s: it is read as DOUBLE, which keeps only some 16 digits. To keep all, %s."
              .formatted(
                  slice.stretch().file(), slice.column(), Inference.declare(slice, "string")));
    }
    return new NumberReading(digits.type(), null, chosen);
  }

  private boolean takeEntry(CellSlice slice, int entry, String text, Facts facts) {
    if (declared == null && slice.isCode(text)) {
      return false;
    }
    spellings |= 1L << Packed.ENTRY;
    AuValue point = slice.parse(text, NumberReading.points(slice, POINT, declared));
    if (point != null && facts.evidence.onlyFirst != null && convincing) {
      // The comma is ruled out already, so its reading no longer matters.
      facts.point.add(point);
      return true;
    }
    boolean marked = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    AuValue comma =
        marked ? slice.parse(text, NumberReading.points(slice, COMMA, declared)) : point;
    AuValue either = point != null ? point : comma;
    if (either == null) {
      return false;
    }
    facts.evidence.add(point, comma, slice, entry);
    if (point != null) {
      facts.point.add(point);
    }
    if (comma != null) {
      facts.comma.add(comma);
    }
    boolean word = either.isPoint() && either.guess() instanceof Double d && !Double.isFinite(d);
    convincing = convincing || !(word || IP_ADDRESS.matcher(text).matches());
    return true;
  }

  private @Nullable Place takePacked(CellSlice slice, Facts facts) {
    long[] least = new long[Packed.TAGS];
    long[] greatest = new long[Packed.TAGS];
    Arrays.fill(least, Long.MAX_VALUE);
    Arrays.fill(greatest, Long.MIN_VALUE);
    long[] cells = slice.cells().packed();
    int rows = slice.rows();
    for (int row = 0; row < rows; row++) {
      long cell = cells[row];
      int tag = Packed.tag(cell);
      if (cell < least[tag]) {
        least[tag] = cell;
      }
      if (cell > greatest[tag]) {
        greatest[tag] = cell;
      }
    }
    for (int tag = 0; tag < Packed.ENTRY; tag++) {
      if (least[tag] > greatest[tag]) {
        continue;
      }
      if (tag >= Packed.TIMESTAMP) {
        return slice.find(cell -> Packed.tag(cell) >= Packed.TIMESTAMP && isPacked(cell));
      }
      convincing = true;
      spellings |= 1L << tag;
      for (long cell : new long[] {least[tag], greatest[tag]}) {
        long digits = Packed.payload(cell);
        facts.point.addNumber(BigDecimal.valueOf(digits, NumberReading.scale(tag, POINT)));
        facts.comma.addNumber(BigDecimal.valueOf(digits, NumberReading.scale(tag, COMMA)));
      }
      if (tag > 0) {
        addEvidence(slice, tag, facts.evidence);
      }
    }
    return null;
  }

  private static boolean isPacked(long cell) {
    return Packed.tag(cell) < Packed.ENTRY;
  }

  private static void addEvidence(CellSlice slice, int tag, Evidence evidence) {
    boolean point = tag < Packed.COMMA;
    if (point && evidence.onlyFirst == null) {
      evidence.onlyFirst = slice.find(cell -> Packed.tag(cell) == tag && !isGrouped(cell));
    } else if (!point && evidence.onlySecond == null) {
      evidence.onlySecond = slice.find(cell -> Packed.tag(cell) == tag && !isGrouped(cell));
    }
    if (evidence.ambiguous == null && tag % Packed.COMMA == GROUP_DIGITS) {
      evidence.ambiguous = slice.find(cell -> Packed.tag(cell) == tag && isGrouped(cell));
    }
  }

  /** Whether a packed number's mark could group thousands, as in 1.234 but not in 0.123. */
  private static boolean isGrouped(long cell) {
    long digits = Math.abs(Packed.payload(cell));
    return Packed.tag(cell) % Packed.COMMA == GROUP_DIGITS && digits >= 1000 && digits < 1_000_000;
  }

  private static @Nullable NumberStyle provenStyle(Evidence evidence) {
    if ((evidence.onlyFirst == null) == (evidence.onlySecond == null)) {
      return null;
    }
    return evidence.onlyFirst != null ? POINT : COMMA;
  }

  private static NumberStyle style(Facts facts, Set<NumberStyle> nearby, Consumer<String> warn)
      throws Doubt {
    Place point = facts.evidence.onlyFirst;
    Place comma = facts.evidence.onlySecond;
    NumberStyle stated = facts.first.options().numberStyle();
    if (stated != null) {
      Place other = stated == POINT ? comma : point;
      if (other != null) {
        throw new Doubt(
            other,
            other.shown() + " is no number with the decimal mark " + stated.decimalMark(),
            "Correct the cell, or the option \"decimalMark\"");
      }
      return stated;
    }
    if (point != null && comma != null) {
      throw new Doubt(
          comma,
          "%s needs a decimal comma, but %s (%s) a decimal point"
              .formatted(comma.shown(), point.shown(), point.where()),
          "Write all the numbers one way");
    }
    char separator = facts.first.stretch().separator();
    if (comma != null && separator == ',') {
      warn.accept(guessed(comma, COMMA));
    }
    Place ambiguous = facts.evidence.ambiguous;
    if (point != null || comma != null || ambiguous == null) {
      return comma == null ? POINT : COMMA;
    }
    return likelyStyle(ambiguous, separator, nearby, warn);
  }

  /** For a column in which each number with a mark is like 1.234 or 1,234. */
  private static NumberStyle likelyStyle(
      Place cell, char separator, Set<NumberStyle> nearby, Consumer<String> warn) {
    boolean hasComma = cell.text().indexOf(',') >= 0;
    NumberStyle style;
    boolean sure;
    if (nearby.equals(Set.of(COMMA))) {
      style = separator == ',' && !hasComma ? POINT : COMMA;
      sure = separator == ';' || (hasComma && separator != ',');
    } else if (nearby.equals(Set.of(POINT))) {
      style = POINT;
      sure = true;
    } else {
      style = separator == ';' && hasComma ? COMMA : POINT;
      sure = nearby.isEmpty() && (separator == ',' || (separator != ';' && !hasComma));
    }
    if (!sure) {
      warn.accept(guessed(cell, style));
    }
    return style;
  }

  private static String guessed(Place cell, NumberStyle style) {
    return "%s: the file's numbers like %s are read with %s as the decimal mark. To choose, %s."
        .formatted(
            cell.where(),
            cell.shown(),
            style == POINT ? "the point" : "the comma",
            TableOptions.hint("decimalMark", "\".\" or \",\""));
  }
}
