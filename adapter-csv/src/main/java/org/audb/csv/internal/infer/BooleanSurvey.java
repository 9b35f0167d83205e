package org.audb.csv.internal.infer;

import java.util.Locale;
import java.util.function.Consumer;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.scan.Packed;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/** True and false; in a column that is declared boolean, also 1 and 0, yes and no. */
final class BooleanSurvey implements Survey, Reading {
  private final boolean declared;

  BooleanSurvey(boolean declared) {
    this.declared = declared;
  }

  @Override
  public CellLook family() {
    return CellLook.BOOLEAN;
  }

  @Override
  public @Nullable Place take(CellSlice slice) {
    if (declared) {
      slice.cells().unpack(slice.rows());
    }
    for (int entry = 0; entry < slice.cells().entries(); entry++) {
      if (entry(slice, entry) == null) {
        return slice.firstOf(entry);
      }
    }
    return slice.find(cell -> Packed.tag(cell) < Packed.ENTRY);
  }

  @Override
  public Reading decide(FileStyles styles, Consumer<String> warn) {
    return this;
  }

  @Override
  public ValueType type() {
    return ValueType.BOOLEAN;
  }

  @Override
  public @Nullable AuValue parse(CellSlice slice, String text) {
    return slice.parse(text, declared ? BooleanSurvey::parseAnySpelling : CellLook::parseBoolean);
  }

  private static @Nullable Boolean parseAnySpelling(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "1", "1.0" -> true;
      case "false", "f", "no", "n", "0", "0.0" -> false;
      default -> null;
    };
  }
}
