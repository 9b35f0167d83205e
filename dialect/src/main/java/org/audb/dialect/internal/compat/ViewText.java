package org.audb.dialect.internal.compat;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.schema.impl.ViewTableMacro;
import org.jspecify.annotations.Nullable;

/**
 * Reads the definition of a model file's view. Calcite shows it only after validating it in its own
 * dialect, which would refuse ours.
 */
public final class ViewText {
  private ViewText() {}

  public static String sql(ViewTableMacro view) {
    return (String) Objects.requireNonNull(read(view, "viewSql"));
  }

  /** Null if the view names no path. */
  public static @Nullable List<String> path(ViewTableMacro view) {
    return read(view, "schemaPath") instanceof List<?> names
        ? names.stream().map(String::valueOf).toList()
        : null;
  }

  private static @Nullable Object read(ViewTableMacro view, String name) {
    try {
      Field field = ViewTableMacro.class.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(view);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Calcite keeps a view's text elsewhere", e);
    }
  }
}
