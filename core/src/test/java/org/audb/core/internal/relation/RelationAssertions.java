package org.audb.core.internal.relation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;

/** Compares large columns and relations by their contents, however they are stored. */
public final class RelationAssertions {
  private RelationAssertions() {}

  public static void assertSame(AuRelation actual, AuRelation expected) {
    assertThat(actual.columns()).hasSameSizeAs(expected.columns());
    for (int column = 0; column < actual.columns().size(); column++) {
      assertSame(actual.column(column), expected.column(column));
    }
    for (int part = 0; part < 3; part++) {
      assertSame(
          actual.multiplicities().arrays().get(part), expected.multiplicities().arrays().get(part));
    }
  }

  public static void assertSame(Column actual, Column expected) {
    assertThat(actual.type()).isEqualTo(expected.type());
    List<Column> both = Columns.unify(actual.type(), List.of(actual, expected));
    assertSame(both.get(0).lb(), both.get(1).lb());
    assertSame(both.get(0).guess(), both.get(1).guess());
    assertSame(both.get(0).ub(), both.get(1).ub());
    assertSame(flags(actual), flags(expected));
  }

  private static long[] flags(Column column) {
    long[] flags = new long[column.size()];
    Arrays.setAll(flags, row -> column.isMaybeNull(row) ? 1 : 0);
    return flags;
  }

  private static void assertSame(long[] actual, long[] expected) {
    assertThat(Arrays.mismatch(actual, expected)).as("the first row that differs").isEqualTo(-1);
  }
}
