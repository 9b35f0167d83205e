package org.audb.core.internal.format;

import com.google.common.base.Strings;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One part of a pattern. */
interface FormatPiece {
  List<String> MONTHS =
      words(
          "January February March April May June July August September October November December");
  List<String> WEEKDAYS = words("Monday Tuesday Wednesday Thursday Friday Saturday Sunday");

  /** Null for fixed text. */
  @Nullable MomentField field();

  String write(LocalDateTime moment);

  /** Takes its part of the text, and says whether that fits. */
  boolean read(MomentReading text);

  static List<String> words(String text) {
    return Stream.of(text.split(" ", -1)).toList();
  }

  static List<String> shortened(List<String> names) {
    return names.stream().map(name -> name.substring(0, 3)).toList();
  }

  /**
   * Text as it stands. In reading, any white space matches any other.
   *
   * @param lenient whether a sign also matches any other sign, or none
   */
  record FixedText(String text, boolean lenient) implements FormatPiece {
    @Override
    public @Nullable MomentField field() {
      return null;
    }

    @Override
    public String write(LocalDateTime moment) {
      return text;
    }

    @Override
    public boolean read(MomentReading input) {
      for (int at = 0; at < text.length(); at++) {
        char expected = text.charAt(at);
        if (lenient && !Character.isLetterOrDigit(expected)) {
          input.skipSign();
        } else if (Character.isWhitespace(expected)) {
          input.skipSpace();
        } else if (!input.take(String.valueOf(expected))) {
          return false;
        }
      }
      return true;
    }
  }

  /**
   * The last digits of a field.
   *
   * @param filler what makes up the width; empty if nothing does
   */
  record Digits(MomentField field, int width, String filler) implements FormatPiece {
    @Override
    public String write(LocalDateTime moment) {
      int value = field.of(moment);
      boolean cut = width < 4 && (field == MomentField.YEAR || field == MomentField.ISO_YEAR);
      String digits = Integer.toString(cut ? value % (int) Math.pow(10, width) : value);
      return filler.repeat(Math.max(0, width - digits.length())) + digits;
    }

    @Override
    public boolean read(MomentReading text) {
      text.skipSpace();
      String digits = text.takeDigits(width);
      if (digits.isEmpty()) {
        return false;
      }
      // The first digits of a shortened year are those of a year near 2020.
      int value = Integer.parseInt(digits);
      boolean cut = width < 4 && (field == MomentField.YEAR || field == MomentField.ISO_YEAR);
      int span = (int) Math.pow(10, width);
      int first = width == 1 ? 2000 : 2020 - span / 2;
      return text.set(field, cut ? first + Math.floorMod(value - first, span) : value);
    }
  }

  /** A name for each value of a field from 1, filled up with spaces to a width. */
  record FieldNames(MomentField field, List<String> names, int width) implements FormatPiece {
    @Override
    public String write(LocalDateTime moment) {
      return Strings.padEnd(names.get(field.of(moment) - 1), width, ' ');
    }

    @Override
    public boolean read(MomentReading text) {
      text.skipSpace();
      int longest = -1;
      for (int index = 0; index < names.size(); index++) {
        if (text.continuesWith(names.get(index))
            && (longest < 0 || names.get(index).length() > names.get(longest).length())) {
          longest = index;
        }
      }
      return longest >= 0 && text.take(names.get(longest)) && text.set(field, longest + 1);
    }
  }

  /** The digits after the point of the seconds. */
  record SecondFraction(int digits) implements FormatPiece {
    @Override
    public MomentField field() {
      return MomentField.MILLISECOND;
    }

    @Override
    public String write(LocalDateTime moment) {
      return (Strings.padStart(Integer.toString(field().of(moment)), 3, '0') + "000000")
          .substring(0, digits);
    }

    @Override
    public boolean read(MomentReading text) {
      String found = text.takeDigits(digits);
      return !found.isEmpty()
          && text.set(field(), Integer.parseInt(Strings.padEnd(found, 3, '0').substring(0, 3)));
    }
  }

  /** The ending of an English ordinal number. */
  record OrdinalEnding(MomentField field, boolean capitals) implements FormatPiece {
    private static final List<String> ENDINGS = words("th st nd rd");

    @Override
    public String write(LocalDateTime moment) {
      int value = field.of(moment);
      String ending = ENDINGS.get(value % 10 > 3 || value / 10 % 10 == 1 ? 0 : value % 10);
      return capitals ? ending.toUpperCase(Locale.ROOT) : ending;
    }

    @Override
    public boolean read(MomentReading text) {
      return ENDINGS.stream().anyMatch(text::take);
    }
  }

  /** Such as {@code +02}, {@code -0330}, {@code +05:45} or {@code Z}. */
  record UtcOffset() implements FormatPiece {
    @Override
    public MomentField field() {
      return MomentField.OFFSET;
    }

    @Override
    public String write(LocalDateTime moment) {
      return "+00";
    }

    @Override
    public boolean read(MomentReading text) {
      int sign = text.take("+") ? 1 : text.take("-") ? -1 : 0;
      if (sign == 0) {
        return text.take("Z");
      }
      String hours = text.takeDigits(2);
      text.take(":");
      int minutes = Integer.parseInt("0" + text.takeDigits(2));
      return !hours.isEmpty() && text.set(field(), sign * (60 * Integer.parseInt(hours) + minutes));
    }
  }
}
