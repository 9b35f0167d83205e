package org.audb.test.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The possible worlds of a database: all of them if they are few, and else a sample. */
final class Worlds {
  private Worlds() {}

  /** The copies of a row are told apart, since their order decides ties. */
  static double count(Database database) {
    double total = 1;
    for (AuTable table : database.tables()) {
      for (AuRow row : table.rows()) {
        double points = 1;
        for (int index = 0; index < row.values().size(); index++) {
          points *= table.columns().get(index).choices(row.values().get(index)).size();
        }
        double ofRow = 0;
        for (long copies = row.lb(); copies <= row.ub(); copies++) {
          ofRow += Math.pow(points, (double) copies);
        }
        total *= ofRow;
      }
    }
    return total;
  }

  static List<Database> upTo(int limit, Database database, Random random) {
    return count(database) <= limit
        ? all(database)
        : Stream.generate(() -> sample(database, random)).limit(limit).toList();
  }

  /** Bounds are reached in extreme worlds, so each sample leans some way of its own. */
  private static Database sample(Database database, Random random) {
    double toFirst = random.nextDouble();
    double toLast = random.nextDouble();
    return choose(
        database,
        options ->
            random.nextDouble() < toFirst * toFirst
                ? 0
                : random.nextDouble() < toLast ? options - 1 : random.nextInt(options));
  }

  /** Counts through the choices like an odometer whose later wheels depend on the earlier. */
  private static List<Database> all(Database database) {
    List<Database> worlds = new ArrayList<>();
    List<Integer> picks = new ArrayList<>();
    do {
      List<Integer> sizes = new ArrayList<>();
      worlds.add(
          choose(
              database,
              options -> {
                sizes.add(options);
                if (picks.size() < sizes.size()) {
                  picks.add(0);
                }
                return picks.get(sizes.size() - 1);
              }));
      int wheel = picks.size() - 1;
      while (wheel >= 0 && picks.get(wheel) + 1 == sizes.get(wheel)) {
        picks.remove(wheel--);
      }
      if (wheel >= 0) {
        picks.set(wheel, picks.get(wheel) + 1);
      }
    } while (!picks.isEmpty());
    return worlds;
  }

  private static Database choose(Database database, IntUnaryOperator pickOneOf) {
    return database.world(
        table -> {
          List<List<Object>> rows = new ArrayList<>();
          for (AuRow row : table.rows()) {
            long copies = row.lb() + pickOneOf.applyAsInt((int) (row.ub() - row.lb()) + 1);
            for (long copy = 0; copy < copies; copy++) {
              List<Object> values = new ArrayList<>();
              for (int index = 0; index < row.values().size(); index++) {
                List<Object> choices = table.columns().get(index).choices(row.values().get(index));
                values.add(choices.get(pickOneOf.applyAsInt(choices.size())));
              }
              rows.add(values);
            }
          }
          return rows;
        });
  }
}
