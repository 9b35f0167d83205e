package org.audb.csv.internal.options;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.DateStyle;
import org.audb.core.internal.text.NumberStyle;
import org.jspecify.annotations.Nullable;

/** Reads and checks the options in a model file, or those of a connection. */
public final class OptionReader {
  /** The options that a schema can set for all its tables. */
  public static final List<String> SHARED =
      List.of(
          "encoding",
          "separator",
          "quote",
          "header",
          "headerRows",
          "nulls",
          "dateFormat",
          "decimalMark",
          "fold",
          "padRows",
          "findBounds");

  private final String context;
  private final Map<String, Object> values;

  /**
   * Refuses any option that is neither shared nor one of the others.
   *
   * @param owner what the options belong to, such as "table sales"
   */
  public OptionReader(String owner, @Nullable Object options, String... others) {
    this("In the model, " + owner + ": ", options, List.of(others));
  }

  private OptionReader(String context, @Nullable Object options, List<String> others) {
    this.context = context;
    this.values = entries("the options", options);
    List<String> known = new ArrayList<>(others);
    known.addAll(SHARED);
    for (String option : values.keySet()) {
      if (!known.contains(option)) {
        throw fault("there is no option \"" + option + "\"; use " + String.join(", ", known));
      }
    }
  }

  static OptionReader ofConnection(Map<String, Object> options) {
    return new OptionReader("The option ", options, List.of("types", "bounds"));
  }

  /** The options, with the defaults for those that are not given. */
  public TableOptions read(TableOptions defaults) {
    return read(defaults, false);
  }

  TableOptions read(TableOptions defaults, boolean forManyTables) {
    Character separator = values.containsKey("separator") ? separator() : defaults.separator();
    char quote = values.containsKey("quote") ? quote() : defaults.quote();
    if (separator == null ? ",;\t|".indexOf(quote) >= 0 : separator == quote) {
      throw fault("\"quote\" must differ from the separator");
    }
    return new TableOptions(
        values.containsKey("encoding") ? encoding() : defaults.encoding(),
        separator,
        quote,
        values.containsKey("header") ? header() : defaults.header(),
        values.containsKey("headerRows") ? headerRows() : defaults.headerRows(),
        values.containsKey("nulls") ? texts("\"nulls\"", values.get("nulls")) : defaults.nulls(),
        merged(defaults.types(), types()),
        values.containsKey("dateFormat") ? dateFormat() : defaults.dateFormat(),
        values.containsKey("decimalMark") ? numberStyle() : defaults.numberStyle(),
        merged(defaults.bounds(), bounds()),
        flag("fold", defaults.fold()),
        flag("padRows", defaults.padRows()),
        flag("findBounds", defaults.findBounds()),
        forManyTables);
  }

  private static <T> Map<String, T> merged(Map<String, T> defaults, Map<String, T> own) {
    Map<String, T> both = new LinkedHashMap<>(defaults);
    own.keySet().forEach(name -> both.keySet().removeIf(name::equalsIgnoreCase));
    both.putAll(own);
    return both;
  }

  public boolean has(String option) {
    return values.containsKey(option);
  }

  /** The value of an option that is given. */
  public String text(String option) {
    if (values.get(option) instanceof String text) {
      return text;
    }
    throw wrong(option, "a text");
  }

  /** The entries of an option that is an object; none if it is not given. */
  public Map<String, Object> object(String option) {
    return entries("\"" + option + "\"", values.get(option));
  }

  public AuException fault(String cause) {
    return new AuException(Category.BAD_DATA, context + cause);
  }

  private Charset encoding() {
    try {
      return Charset.forName(text("encoding"));
    } catch (IllegalArgumentException unknown) {
      throw wrong("encoding", "the name of an encoding, such as \"UTF-8\" or \"windows-1252\"");
    }
  }

  private Character separator() {
    String text = text("separator");
    if (text.length() != 1 || text.equals("\n") || text.equals("\r")) {
      throw wrong("separator", "one character, such as \";\" or \"\\t\"");
    }
    return text.charAt(0);
  }

  private char quote() {
    String text = text("quote");
    if (text.length() > 1 || (!text.isEmpty() && text.isBlank())) {
      throw wrong("quote", "one character, or \"\" for none");
    }
    return text.isEmpty() ? TableOptions.NO_QUOTE : text.charAt(0);
  }

  private Integer header() {
    if (values.get("header") instanceof Integer line && line >= 0) {
      return line;
    }
    throw wrong("header", "the number of the header's line, or 0 for no header");
  }

  private Integer headerRows() {
    if (values.get("headerRows") instanceof Integer rows
        && rows >= 1
        && rows <= Limits.HEADER_ROWS) {
      return rows;
    }
    throw wrong("headerRows", "a number of rows from 1 to " + Limits.HEADER_ROWS);
  }

  private String dateFormat() {
    String pattern = text("dateFormat");
    try {
      DateStyle.ofPattern(pattern);
      return pattern;
    } catch (IllegalArgumentException invalid) {
      throw wrong("dateFormat", "a pattern such as \"dd/MM/yyyy\" (" + invalid.getMessage() + ")");
    }
  }

  private NumberStyle numberStyle() {
    return switch (text("decimalMark")) {
      case "." -> NumberStyle.POINT;
      case "," -> NumberStyle.COMMA;
      default -> throw wrong("decimalMark", "\".\" or \",\"");
    };
  }

  private Map<String, DeclaredType> types() {
    Map<String, DeclaredType> types = new LinkedHashMap<>();
    object("types")
        .forEach(
            (column, name) -> {
              DeclaredType type = DeclaredType.parse(name.toString());
              if (type == null) {
                throw fault(
                    "\"types\" gives %s the unknown type \"%s\"; the types are %s"
                        .formatted(column, name, DeclaredType.NAMES));
              }
              types.put(column, type);
            });
    return types;
  }

  private Map<String, List<String>> bounds() {
    Map<String, List<String>> bounds = new LinkedHashMap<>();
    object("bounds")
        .forEach(
            (column, pair) -> {
              List<String> names = texts("\"bounds\" of " + column, pair);
              if (names.isEmpty() || names.size() > 2) {
                throw fault(
                    "\"bounds\" of "
                        + column
                        + " must name two columns, lower and upper, or one margin");
              }
              bounds.put(column, names);
            });
    return bounds;
  }

  private boolean flag(String option, boolean otherwise) {
    if (values.getOrDefault(option, otherwise) instanceof Boolean flag) {
      return flag;
    }
    throw wrong(option, "true or false");
  }

  private List<String> texts(String what, @Nullable Object value) {
    if (value instanceof List<?> list
        && list.stream().allMatch(item -> item instanceof String || item instanceof Integer)) {
      return list.stream().map(String::valueOf).toList();
    }
    throw fault(what + " must be a list of texts");
  }

  private Map<String, Object> entries(String what, @Nullable Object value) {
    Map<String, Object> entries = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, item) -> {
            if (item != null) {
              entries.put(key.toString(), item);
            }
          });
    } else if (value != null) {
      throw fault(what + " must be an object, in { }");
    }
    return entries;
  }

  private AuException wrong(String option, String expected) {
    return fault("\"" + option + "\" must be " + expected + ", not " + values.get(option));
  }
}
