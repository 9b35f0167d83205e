package org.audb.csv.internal.options;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The file options of one connection. They outrank those of a model. Immutable. */
public final class FileSettings {
  public static final FileSettings NONE = new FileSettings(new EnumMap<>(FileOption.class));

  private final Map<FileOption, String> texts;

  private FileSettings(Map<FileOption, String> texts) {
    this.texts = texts;
  }

  /** Refuses a wrong value. Tools send an empty one for a blank field, so that changes nothing. */
  public FileSettings with(FileOption option, String text) {
    if (text.isEmpty()) {
      return this;
    }
    Map<FileOption, String> changed = new EnumMap<>(texts);
    changed.merge(option, text, (first, second) -> option.isList() ? first + "," + second : second);
    FileSettings settings = new FileSettings(changed);
    OptionReader.ofConnection(settings.values()).read(TableOptions.DEFAULT);
    return settings;
  }

  public boolean findBounds() {
    return Boolean.TRUE.equals(values().get(FileOption.FIND_BOUNDS.key()));
  }

  /**
   * The options of one table. A column in types or bounds is that of any table, unless it is
   * written {@code table.column}.
   *
   * @param tables all the tables of the schema
   */
  public TableOptions apply(
      TableOptions options, String table, Supplier<Collection<String>> tables) {
    Map<String, Object> values = values();
    boolean forMany = false;
    for (FileOption option : new FileOption[] {FileOption.TYPES, FileOption.BOUNDS}) {
      if (values.get(option.key()) instanceof Map<?, ?> all) {
        Collection<String> names = tables.get();
        Map<String, Object> own = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : all.entrySet()) {
          String column = entry.getKey().toString();
          if (isOf(table, column)) {
            own.put(column.substring(table.length() + 1), entry.getValue());
          } else if (names.stream().noneMatch(other -> isOf(other, column))) {
            own.put(column, entry.getValue());
            forMany |= names.size() > 1;
          }
        }
        values.put(option.key(), own);
      }
    }
    return values.isEmpty() ? options : OptionReader.ofConnection(values).read(options, forMany);
  }

  private static boolean isOf(String table, String column) {
    return column.regionMatches(true, 0, table + ".", 0, table.length() + 1);
  }

  private Map<String, Object> values() {
    Map<String, Object> values = new HashMap<>();
    texts.forEach((option, text) -> values.put(option.key(), option.modelValue(text)));
    return values;
  }
}
