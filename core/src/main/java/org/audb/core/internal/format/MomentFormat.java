package org.audb.core.internal.format;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A pattern for dates and times. Names are English. */
public final class MomentFormat {
  private static final List<MomentField> BY_WEIGHT =
      List.of(
          MomentField.YEAR,
          MomentField.MONTH,
          MomentField.DAY,
          MomentField.HOUR,
          MomentField.MINUTE,
          MomentField.SECOND,
          MomentField.MILLISECOND);

  private final List<FormatPiece> pieces;
  private final int defaultYear;

  MomentFormat(List<FormatPiece> pieces, int defaultYear) {
    this.pieces = List.copyOf(pieces);
    this.defaultYear = defaultYear;
  }

  public String write(LocalDateTime moment) {
    StringBuilder text = new StringBuilder();
    pieces.forEach(piece -> text.append(piece.write(moment)));
    return text.toString();
  }

  /** Null if the text does not follow the pattern to its end, or names no real moment. */
  public @Nullable LocalDateTime read(String text) {
    MomentReading reading = new MomentReading(text.strip());
    for (FormatPiece piece : pieces) {
      boolean endsEarly =
          reading.isAtEnd() && piece instanceof FormatPiece.FixedText fixed && fixed.lenient();
      if (endsEarly) {
        break;
      }
      if (!piece.read(reading)) {
        return null;
      }
    }
    try {
      return reading.isAtEnd() ? reading.moment(defaultYear) : null;
    } catch (DateTimeException noSuchMoment) {
      return null;
    }
  }

  /** Whether later moments never give an earlier text, as with year, month and day in full. */
  public boolean keepsOrder() {
    List<FormatPiece> fields = pieces.stream().filter(piece -> piece.field() != null).toList();
    for (int index = 0; index < fields.size(); index++) {
      FormatPiece piece = fields.get(index);
      boolean full =
          piece instanceof FormatPiece.SecondFraction
              || (piece instanceof FormatPiece.Digits digits
                  && !digits.filler().isEmpty()
                  && (index > 0 || digits.width() == 4));
      if (!full || index >= BY_WEIGHT.size() || piece.field() != BY_WEIGHT.get(index)) {
        return false;
      }
    }
    return true;
  }

  /** The text stays the same within each of these. */
  public ChronoUnit step() {
    return pieces.stream()
        .map(FormatPiece::field)
        .filter(Objects::nonNull)
        .map(MomentField::step)
        .min(Comparator.naturalOrder())
        .orElse(ChronoUnit.YEARS);
  }
}
