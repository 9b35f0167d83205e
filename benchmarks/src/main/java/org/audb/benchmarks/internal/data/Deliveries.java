package org.audb.benchmarks.internal.data;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * A seeded table with the types of real files, in a temporary folder: {@code deliveries(id, depot,
 * sent, fee, weight, km, parcels)}, and {@code depots(depot, country)}. Depots are text, and some
 * are far busier than others. The fee is money, the weight a DOUBLE, and the distance a printed
 * double, which loads as a long decimal. One in twenty of those three and of the dates is a range.
 */
public final class Deliveries implements AutoCloseable {
  private static final int DEPOTS = 800;
  private static final int COUNTRIES = 15;
  private static final LocalDate FIRST_DAY = LocalDate.of(2018, 1, 1);
  private static final int DAYS = 8 * 365;
  private static final double RANGES = 0.05;

  private final Path folder = Files.createTempDirectory("audb-benchmark");
  private final SplittableRandom random = new SplittableRandom(1);

  public Deliveries(int rows) throws IOException {
    try (Writer out = Files.newBufferedWriter(file("deliveries"))) {
      out.write("id,depot,parcels");
      for (String column : List.of("sent", "fee", "weight", "km")) {
        out.write(",X_lb,X,X_ub".replace("X", column));
      }
      for (int id = 0; id < rows; id++) {
        out.append('\n').append(line(id));
      }
    }
    try (Writer out = Files.newBufferedWriter(file("depots"))) {
      out.write("depot,country");
      for (int depot = 0; depot < DEPOTS; depot++) {
        out.write("\ndepot-" + depot + ",country-" + depot % COUNTRIES);
      }
    }
  }

  public Path folder() {
    return folder;
  }

  public Path file(String table) {
    return folder.resolve(table + ".csv");
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private StringBuilder line(int id) {
    int depot = (int) (DEPOTS * Math.pow(random.nextDouble(), 1.5));
    StringBuilder line = new StringBuilder().append(id).append(",depot-").append(depot);
    line.append(',').append(random.nextInt(1, 41));
    LocalDate day = FIRST_DAY.plusDays(random.nextInt(DAYS));
    int cents = random.nextInt(500, 60_000);
    double weight = Math.exp(2 + 0.8 * random.nextGaussian());
    double km = random.nextDouble(12, 95);
    cell(line, side -> day.plusDays(2L * side));
    cell(line, side -> BigDecimal.valueOf(cents + side * (cents / 50), 2));
    cell(line, side -> weight * (1 + 0.03 * side) + "e0");
    cell(line, side -> km + 1.5 * side);
    return line;
  }

  /** Takes the value at the lower side, the guess and the upper side, as -1, 0 and 1. */
  private void cell(StringBuilder line, IntFunction<Object> value) {
    String guess = value.apply(0).toString();
    boolean isRange = random.nextDouble() < RANGES;
    for (int side = -1; side <= 1; side++) {
      line.append(',').append(isRange ? value.apply(side) : guess);
    }
  }
}
