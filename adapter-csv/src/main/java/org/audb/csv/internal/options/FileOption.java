package org.audb.csv.internal.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of a model's files, as a JDBC URL or a flag gives them: each as one text. */
public enum FileOption {
  FIND_BOUNDS("findBounds", "Read bounds, margins and gaps as publishers write them"),
  BOUNDS("bounds", "Columns with their bounds or margin, as in rate=lci,uci or rent=moe"),
  TYPES("types", "Columns with their types, as in zip=string"),
  NULLS("nulls", "The cells that are NULL, as in NA,-999"),
  ENCODING("encoding", "The encoding of the files, such as windows-1252"),
  SEPARATOR("separator", "One character, or comma, semicolon, tab, pipe or space"),
  QUOTE("quote", "One character, or none"),
  HEADER("header", "The line of the header, or 0 for none"),
  HEADER_ROWS("headerRows", "The rows of the header, with any labels or units"),
  DECIMAL_MARK("decimalMark", "The decimal mark: . or ,"),
  DATE_FORMAT("dateFormat", "A pattern for dates, such as dd/MM/yyyy"),
  PAD_ROWS("padRows", "Fill short rows with NULLs"),
  FOLD("fold", "Read columns such as x_lb, and cells such as 12 ± 3, as bounds");

  private static final Map<String, String> CHARACTERS =
      Map.of(
          "comma",
          ",",
          "semicolon",
          ";",
          "tab",
          "\t",
          "\\t",
          "\t",
          "pipe",
          "|",
          "space",
          " ",
          "point",
          ".",
          "none",
          "");

  /** One item of a list, with the name before its {@code =} if it has one. */
  private record Item(@Nullable String name, String value) {}

  private final String key;
  private final String description;

  FileOption(String key, String description) {
    this.key = key;
    this.description = description;
  }

  /** Names match whatever the case, underscores and hyphens. */
  public static @Nullable FileOption find(String name) {
    String wanted = name.strip().replaceAll("[-_]", "");
    for (FileOption option : values()) {
      if (option.key.equalsIgnoreCase(wanted)) {
        return option;
      }
    }
    return wanted.equalsIgnoreCase("type") ? TYPES : null;
  }

  /** A name as a list of {@link #BOUNDS} or {@link #TYPES} holds it. */
  public static String item(String name) {
    boolean plain = name.matches("[^,=\"()]*(?:\\([^\"()]*\\)[^,=\"()]*)*");
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  public String key() {
    return key;
  }

  public String description() {
    return description;
  }

  public boolean isSwitch() {
    return this == FIND_BOUNDS || this == PAD_ROWS || this == FOLD;
  }

  /** Whether a second value adds to the first. */
  boolean isList() {
    return this == BOUNDS || this == TYPES || this == NULLS;
  }

  /** The value as a model file would hold it. A wrong text is left for the reader to refuse. */
  Object modelValue(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    return switch (this) {
      case FIND_BOUNDS, PAD_ROWS, FOLD -> word.matches("true|false") ? Boolean.valueOf(word) : text;
      case HEADER, HEADER_ROWS -> word.matches("\\d{1,9}") ? Integer.valueOf(word) : text;
      case SEPARATOR, QUOTE, DECIMAL_MARK ->
          CHARACTERS.getOrDefault(word, word.isEmpty() ? text : text.strip());
      case ENCODING, DATE_FORMAT -> text.strip();
      case NULLS -> split(text, false).stream().map(Item::value).toList();
      case TYPES, BOUNDS -> byColumn(text);
    };
  }

  private Map<String, Object> byColumn(String text) {
    Map<String, Object> entries = new LinkedHashMap<>();
    List<String> values = new ArrayList<>();
    for (Item item : split(text, true)) {
      String name = item.name();
      if (item.value().isEmpty() || (name == null && (entries.isEmpty() || this == TYPES))) {
        String form = this == TYPES ? "zip=string" : "rate=lci,uci or rent=moe";
        throw OptionReader.ofConnection(Map.of())
            .fault("\"%s\" must be like %s, not %s".formatted(key, form, text));
      }
      if (name != null) {
        values = new ArrayList<>();
        entries.put(name, this == TYPES ? item.value() : values);
      }
      values.add(item.value());
    }
    return entries;
  }

  /**
   * Splits at commas. Those in double quotes or round brackets do not count, as in decimal(9,2).
   */
  private static List<Item> split(String text, boolean named) {
    List<Item> items = new ArrayList<>();
    StringBuilder value = new StringBuilder();
    String name = null;
    boolean quoted = false;
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean open = quoted || depth > 0;
      if (c == '"') {
        value.append(!quoted && at > 0 && text.charAt(at - 1) == '"' ? "\"" : "");
        quoted = !quoted;
      } else if (c == ',' && !open) {
        items.add(new Item(name, value.toString().strip()));
        name = null;
        value.setLength(0);
      } else if (c == '=' && !open && named && name == null) {
        name = value.toString().strip();
        value.setLength(0);
      } else {
        depth += quoted ? 0 : c == '(' ? 1 : c == ')' && depth > 0 ? -1 : 0;
        value.append(c);
      }
    }
    items.add(new Item(name, value.toString().strip()));
    return items;
  }
}
