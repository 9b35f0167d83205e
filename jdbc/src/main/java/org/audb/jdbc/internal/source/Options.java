package org.audb.jdbc.internal.source;

import java.sql.SQLException;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import org.audb.core.internal.result.ResultForm;
import org.jspecify.annotations.Nullable;

/** Checked values of a connection's options. Immutable. */
public final class Options {
  public static final Options DEFAULTS = new Options(new EnumMap<>(Option.class));

  private final Map<Option, String> values;

  private Options(Map<Option, String> values) {
    this.values = values;
  }

  /** Tools send an empty value for a field left blank, so that changes nothing. */
  public Options with(Option option, String value) throws SQLException {
    if (value.isEmpty()) {
      return this;
    }
    Map<Option, String> changed = new EnumMap<>(values);
    changed.put(option, option.check(value));
    return new Options(changed);
  }

  public @Nullable String get(Option option) {
    return values.getOrDefault(option, option.defaultValue());
  }

  public ResultForm form() {
    return ResultForm.valueOf(Objects.requireNonNull(get(Option.RESULT)).toUpperCase(Locale.ROOT));
  }

  /** Whether queries are to run inside the source database. */
  public boolean rewrite() {
    return "rewrite".equals(get(Option.METHOD));
  }

  public TimeZone timeZone() {
    String zone = get(Option.TIME_ZONE);
    return zone == null ? TimeZone.getDefault() : TimeZone.getTimeZone(ZoneId.of(zone));
  }
}
