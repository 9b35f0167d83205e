package org.audb.server.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.Meta.ConnectionHandle;
import org.apache.calcite.avatica.Meta.MetaResultSet;
import org.apache.calcite.avatica.Meta.Pat;
import org.apache.calcite.avatica.QueryState;
import org.jspecify.annotations.Nullable;

/** Answers a call of DatabaseMetaData that arrives as an operation with its arguments. */
final class MetadataCalls {
  private MetadataCalls() {}

  /** Null if there is nothing of that kind, such as keys, indexes and procedures. */
  static @Nullable MetaResultSet answer(Meta meta, ConnectionHandle handle, QueryState call) {
    if (call.metaDataOperation == null) {
      throw Codec.malformed();
    }
    return switch (call.metaDataOperation) {
      case GET_TABLE_TYPES -> meta.getTableTypes(handle);
      case GET_TYPE_INFO -> meta.getTypeInfo(handle);
      case GET_SCHEMAS, GET_SCHEMAS_WITH_ARGS ->
          meta.getSchemas(handle, text(call, 0), pattern(call, 1));
      case GET_TABLES ->
          meta.getTables(handle, text(call, 0), pattern(call, 1), pattern(call, 2), texts(call, 3));
      case GET_COLUMNS ->
          meta.getColumns(
              handle, text(call, 0), pattern(call, 1), pattern(call, 2), pattern(call, 3));
      default -> null;
    };
  }

  private static Pat pattern(QueryState call, int index) {
    return Pat.of(text(call, index));
  }

  private static @Nullable String text(QueryState call, int index) {
    return argument(call, index) instanceof String text ? text : null;
  }

  private static @Nullable List<String> texts(QueryState call, int index) {
    Object given = argument(call, index);
    if (given instanceof Object[] array) {
      return Stream.of(array).map(String::valueOf).toList();
    }
    return given instanceof List<?> list ? list.stream().map(String::valueOf).toList() : null;
  }

  private static @Nullable Object argument(QueryState call, int index) {
    Object[] arguments = call.operationArgs;
    return arguments != null && index < arguments.length ? arguments[index] : null;
  }
}
