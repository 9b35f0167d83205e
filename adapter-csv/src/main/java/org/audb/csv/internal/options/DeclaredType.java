package org.audb.csv.internal.options;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The type that a header or a model file gives a column.
 *
 * @param scale the digits after the point, or {@link #ANY_SCALE} for as many as the cells have
 */
public record DeclaredType(Kind kind, int scale) {
  public static final int ANY_SCALE = -1;

  public static final String NAMES =
      "boolean, tinyint, smallint, int, bigint, decimal, decimal(p,s), double, date, time,"
          + " timestamp and string";

  private static final Pattern FORM =
      Pattern.compile("([a-z]+)(?: ?\\( ?(\\d{1,9}) ?(?:[,;] ?(\\d{1,2}) ?)?\\))?");

  private static final Map<String, Kind> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("bool", Kind.BOOLEAN),
          Map.entry("byte", Kind.TINYINT),
          Map.entry("short", Kind.SMALLINT),
          Map.entry("int", Kind.INTEGER),
          Map.entry("long", Kind.BIGINT),
          Map.entry("numeric", Kind.DECIMAL),
          Map.entry("float", Kind.DOUBLE),
          Map.entry("real", Kind.DOUBLE),
          Map.entry("datetime", Kind.TIMESTAMP),
          Map.entry("string", Kind.TEXT),
          Map.entry("varchar", Kind.TEXT),
          Map.entry("char", Kind.TEXT));

  /** The type with this name, or null if there is none. */
  public static @Nullable DeclaredType parse(String name) {
    Matcher form = FORM.matcher(name.strip().toLowerCase(Locale.ROOT));
    Kind kind = form.matches() ? kindOf(form.group(1)) : null;
    if (kind != Kind.DECIMAL) {
      return kind == null ? null : new DeclaredType(kind, 0);
    }
    if (form.group(2) == null) {
      return new DeclaredType(kind, ANY_SCALE);
    }
    int scale = form.group(3) == null ? 0 : Integer.parseInt(form.group(3));
    return scale > ValueType.MAX_DECIMAL_DIGITS ? null : new DeclaredType(kind, scale);
  }

  /** The name under which {@link #parse} finds a type. Values of other types are text in a file. */
  public static String nameOf(ValueType type) {
    return switch (type.kind()) {
      case INTEGER -> "int";
      case DECIMAL -> "decimal(" + ValueType.MAX_DECIMAL_DIGITS + "," + type.scale() + ")";
      case TEXT, OTHER -> "string";
      default -> type.kind().name().toLowerCase(Locale.ROOT);
    };
  }

  public boolean isNumber() {
    return ValueType.of(kind).isNumber();
  }

  /** The type that holds the values of both, or null if there is none. */
  public @Nullable DeclaredType widen(DeclaredType other) {
    if (equals(other)) {
      return this;
    }
    if (!isNumber() || !other.isNumber()) {
      return null;
    }
    Kind wider = kind.compareTo(other.kind) > 0 ? kind : other.kind;
    boolean open = scale == ANY_SCALE || other.scale == ANY_SCALE;
    return new DeclaredType(
        wider, wider != Kind.DECIMAL ? 0 : open ? ANY_SCALE : Math.max(scale, other.scale));
  }

  @Override
  public String toString() {
    return scale == ANY_SCALE ? "DECIMAL" : new ValueType(kind, scale).toString();
  }

  private static @Nullable Kind kindOf(String name) {
    for (Kind kind : Kind.values()) {
      if (kind != Kind.OTHER && kind.name().equalsIgnoreCase(name)) {
        return kind;
      }
    }
    return OTHER_NAMES.get(name);
  }
}
