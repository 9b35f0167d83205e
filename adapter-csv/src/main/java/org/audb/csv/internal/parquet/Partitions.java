package org.audb.csv.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.options.FileFaults;
import org.jspecify.annotations.Nullable;

/** The columns that Spark and DuckDB keep in the names of folders, as in {@code year=2024/}. */
final class Partitions {
  private static final List<String> NULLS = List.of("__HIVE_DEFAULT_PARTITION__", "NULL");

  private final List<ParquetFile> files;
  private final List<Map<String, String>> values = new ArrayList<>();

  Partitions(List<ParquetFile> files) {
    this.files = files;
    for (ParquetFile file : files) {
      Map<String, String> own = new LinkedHashMap<>();
      List<String> path = List.of(file.file().name().split("/", -1));
      for (String folder : path.subList(Math.min(1, path.size() - 1), path.size() - 1)) {
        int sign = folder.indexOf('=');
        own.put(unescaped(folder.substring(0, sign)), unescaped(folder.substring(sign + 1)));
      }
      values.add(own);
      if (!own.keySet().equals(values.get(0).keySet())) {
        throw FileFaults.badData(
            file.file().name(),
            "its folders name other columns than those of " + files.get(0).file().name() + ".");
      }
    }
  }

  /** Adds those that the files do not hold themselves. */
  void addTo(List<String> names, List<Column> columns) {
    for (String name : values.get(0).keySet()) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)) {
        names.add(name);
        columns.add(column(name, columns.get(0).size()));
      }
    }
  }

  private Column column(String name, int rows) {
    List<String> texts = values.stream().map(own -> Objects.requireNonNull(own.get(name))).toList();
    ValueType type = type(texts.stream().filter(text -> !NULLS.contains(text)).toList());
    Encoder encoder = new Encoder(type);
    long[] codes = new long[rows];
    int row = 0;
    for (int file = 0; file < files.size(); file++) {
      int end = row + (int) files.get(file).rows();
      Arrays.fill(codes, row, end, encoder.encode(value(texts.get(file), type)));
      row = end;
    }
    return Column.certain(encoder.finish(codes), codes);
  }

  private static ValueType type(List<String> texts) {
    if (texts.stream().allMatch(text -> text.matches("0|-?[1-9]\\d{0,17}"))) {
      return ValueType.BIGINT;
    }
    if (texts.stream().allMatch(text -> text.matches("true|false"))) {
      return ValueType.BOOLEAN;
    }
    return texts.stream().allMatch(Partitions::isDate) ? ValueType.DATE : ValueType.TEXT;
  }

  private static boolean isDate(String text) {
    try {
      return LocalDate.parse(text).getYear() > 0;
    } catch (DateTimeParseException other) {
      return false;
    }
  }

  private static @Nullable Object value(String text, ValueType type) {
    if (NULLS.contains(text)) {
      return null;
    }
    return switch (type.kind()) {
      case BIGINT -> Long.valueOf(text);
      case BOOLEAN -> Boolean.valueOf(text);
      case DATE -> LocalDate.parse(text).toEpochDay();
      default -> text;
    };
  }

  private static String unescaped(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
