package org.audb.test.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.audb.core.internal.value.AuValue;

/**
 * Makes the tables {@code r}, {@code s} and {@code n} for a query, each with {@code id} and those
 * of the domains that the query names. Only {@code n} holds NULLs.
 *
 * @param doubt the chance of a range in a cell, and of a row being optional
 * @param copies whether a row can stand for several
 * @param unbounded whether a range can lack an end
 */
public record RandomTables(
    List<Domain> domains,
    int minRows,
    int maxRows,
    double doubt,
    boolean copies,
    boolean unbounded) {
  private static final long[][] OPTIONAL = {{0, 1, 1}, {0, 0, 1}};
  private static final long[][] SEVERAL = {{2, 2, 2}, {1, 1, 2}, {0, 2, 2}, {1, 2, 3}, {0, 0, 2}};

  public Database forQuery(String sql, Random random) {
    List<Domain> columns = new ArrayList<>(List.of(Domain.ID));
    domains.stream().filter(domain -> names(sql, domain.name())).forEach(columns::add);
    List<AuTable> tables = new ArrayList<>();
    for (String name : List.of("r", "s", "n")) {
      if (names(sql, name)) {
        List<AuRow> rows = new ArrayList<>();
        int size = random.nextInt(minRows, maxRows + 1);
        for (long id = 0; id < size; id++) {
          rows.add(row(id, columns, name.equals("n"), random));
        }
        tables.add(new AuTable(name, columns, name.equals("n"), rows));
      }
    }
    return new Database(tables);
  }

  private static boolean names(String sql, String name) {
    return Pattern.compile("(?<![\\w'])" + name + "(?![\\w'])").matcher(sql).find();
  }

  private AuRow row(long id, List<Domain> columns, boolean nullable, Random random) {
    List<AuValue> values = new ArrayList<>(List.of(AuValue.certain(id)));
    for (Domain domain : columns.subList(1, columns.size())) {
      values.add(value(domain.ladder(), nullable && random.nextInt(4) == 0, random));
    }
    long[] counts = {1, 1, 1};
    if (copies && random.nextInt(5) == 0) {
      counts = SEVERAL[doubt == 0 ? 0 : random.nextInt(SEVERAL.length)];
    } else if (random.nextDouble() < doubt * 0.7) {
      counts = OPTIONAL[random.nextInt(OPTIONAL.length)];
    }
    return new AuRow(values, counts[0], counts[1], counts[2]);
  }

  private AuValue value(List<Object> ladder, boolean withNull, Random random) {
    int first = ladder.size() > 2 ? 1 : 0;
    int last = ladder.size() - 1 - first;
    int guess = random.nextInt(first, last + 1);
    if (random.nextDouble() >= doubt) {
      return AuValue.certain(withNull ? null : ladder.get(guess));
    }
    int reach = random.nextInt(8) == 0 ? ladder.size() : 3;
    boolean canOpen = unbounded && first > 0;
    int lb = Math.max(first, guess - random.nextInt(reach));
    int ub = Math.min(last, guess + random.nextInt(reach));
    return new AuValue(
        canOpen && random.nextInt(3) == 0 ? null : ladder.get(lb),
        withNull && random.nextBoolean() ? null : ladder.get(guess),
        canOpen && random.nextInt(3) == 0 ? null : ladder.get(ub),
        withNull);
  }
}
