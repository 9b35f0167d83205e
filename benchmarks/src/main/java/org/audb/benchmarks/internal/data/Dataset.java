package org.audb.benchmarks.internal.data;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** A seeded table of some shape, as the file {@code t.csv} in a temporary folder. */
public final class Dataset implements AutoCloseable {
  private static final int PARTITIONS = 1000;
  private static final int PARTITION_RANGE = 2;

  private final Shape shape;
  private final Path folder;
  private final SplittableRandom random;

  public Dataset(Shape shape) throws IOException {
    this(shape, 1);
  }

  public Dataset(Shape shape, long seed) throws IOException {
    this.shape = shape;
    random = new SplittableRandom(seed);
    folder = Files.createTempDirectory("audb-benchmark");
    try (Writer out = Files.newBufferedWriter(file())) {
      out.write("id,g,g_lb,g_ub,k,k_lb,k_ub,v,v_lb,v_ub");
      out.write(shape.optional() > 0 ? ",row_lb,row_sg,row_ub\n" : "\n");
      for (int id = 0; id < shape.rows(); id++) {
        out.append(line(id));
      }
    }
  }

  public Shape shape() {
    return shape;
  }

  public Path folder() {
    return folder;
  }

  public Path file() {
    return folder.resolve("t.csv");
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private StringBuilder line(int id) {
    boolean spans = shape.spanning() > 0 && id % (shape.rows() / shape.spanning()) == 0;
    int keys = shape.distinctKeys() > 0 ? shape.distinctKeys() : shape.rows();
    StringBuilder line = new StringBuilder().append(id);
    cell(line, PARTITIONS, PARTITION_RANGE, spans, false);
    cell(line, keys, Math.min(shape.range(), keys / 10), spans, shape.textKeys());
    cell(line, shape.rows(), shape.range(), false, false);
    if (shape.optional() > 0) {
      boolean optional = random.nextDouble() < shape.optional();
      line.append(!optional ? ",1,1,1" : random.nextBoolean() ? ",0,1,1" : ",0,0,1");
    }
    return line.append('\n');
  }

  private void cell(StringBuilder line, int values, int range, boolean spans, boolean text) {
    int guess = random.nextInt(values);
    int width = random.nextDouble() < shape.uncertain() ? random.nextInt(1, range + 1) : 0;
    int lb = guess - random.nextInt(width + 1);
    int ub = lb + width;
    for (int part : new int[] {guess, spans ? 0 : Math.max(0, lb), spans ? values - 1 : ub}) {
      // Adding a power of ten pads the number, so that text sorts as the numbers do.
      line.append(text ? ",key" : ",").append(text ? 100_000_000 + part : part);
    }
  }
}
