package org.audb.dialect.internal.compat;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/**
 * A ROLLUP or CUBE that repeats a key has some grouping sets twice. Calcite drops the second ones,
 * but keeps those that GROUPING SETS lists.
 */
final class RepeatedKeys {
  private static final int MAX_CUBE = 12;

  private RepeatedKeys() {}

  /** Any other node is returned as it is. */
  static @Nullable SqlNode listSets(@Nullable SqlNode node) {
    if (node instanceof SqlCall sets && sets.getKind() == SqlKind.GROUPING_SETS) {
      return sets.getOperator().createCall(sets.getParserPosition(), flatten(sets).toList());
    }
    if (!(node instanceof SqlCall call)
        || !call.isA(Set.of(SqlKind.ROLLUP, SqlKind.CUBE))
        || Util.isDistinct(keysOf(call.getOperandList()).map(RepeatedKeys::spelling).toList())) {
      return node;
    }
    List<SqlNode> parts = call.getOperandList();
    List<SqlNode> sets = new ArrayList<>();
    SqlParserPos place = call.getParserPosition();
    if (call.getKind() == SqlKind.ROLLUP) {
      for (int count = parts.size(); count >= 0; count--) {
        sets.add(set(parts.subList(0, count), place));
      }
    } else {
      if (parts.size() > MAX_CUBE) {
        throw new AuException(
            Category.LIMIT, "A CUBE with a repeated key has more than " + MAX_CUBE + " keys");
      }
      for (Set<Integer> chosen : Sets.powerSet(Set.copyOf(Util.range(parts.size())))) {
        sets.add(
            set(
                IntStream.range(0, parts.size())
                    .filter(chosen::contains)
                    .mapToObj(parts::get)
                    .toList(),
                place));
      }
    }
    return SqlStdOperatorTable.GROUPING_SETS.createCall(place, sets);
  }

  /** Calcite fails on an empty set in an inner GROUPING SETS. */
  private static Stream<SqlNode> flatten(SqlNode sets) {
    return SameQuery.parts(sets)
        .map(part -> Objects.requireNonNull(listSets(part)))
        .flatMap(
            part ->
                part.getKind() == SqlKind.GROUPING_SETS ? SameQuery.parts(part) : Stream.of(part));
  }

  private static SqlNode set(List<SqlNode> parts, SqlParserPos place) {
    List<SqlNode> keys = keysOf(parts).toList();
    return keys.isEmpty()
        ? new SqlNodeList(place)
        : keys.size() == 1 ? keys.get(0) : SqlStdOperatorTable.ROW.createCall(place, keys);
  }

  private static Stream<SqlNode> keysOf(List<SqlNode> parts) {
    return parts.stream()
        .flatMap(part -> part.getKind() == SqlKind.ROW ? SameQuery.parts(part) : Stream.of(part));
  }

  /** Keys that only look alike do no harm, since the list of sets is right for any. */
  private static String spelling(SqlNode key) {
    return (key instanceof SqlIdentifier name ? Util.last(name.names) : key.toString())
        .toUpperCase(Locale.ROOT);
  }
}
