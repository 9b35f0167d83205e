package org.audb.core.internal.expression;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Coding;

/**
 * Evaluates an expression on blocks of rows, on all cores, so that its intermediate columns stay in
 * the cache. The expression must keep no state, and judge each row by itself.
 *
 * @param columns the ones that it reads; at least one
 */
public record BlockwiseExpression(Expression inner, List<Integer> columns) implements Expression {
  static final int BLOCK = 1 << 12;
  static final int MIN_ROWS = 8 * BLOCK;

  @Override
  public Column evaluate(AuRelation input, Environment environment) {
    int size = input.size();
    if (size < MIN_ROWS) {
      return inner.evaluate(input, environment);
    }
    environment.budget().admit("An expression", size, 1);
    Coding coding = block(input, 0, environment).coding();
    if (!coding.isDirect()) {
      return inner.evaluate(input, environment);
    }
    boolean certain = columns.stream().allMatch(column -> input.column(column).isCertain());
    Assembly assembly = new Assembly(coding, size, certain);
    Parallel.forEach(
        blocks(input),
        size,
        index -> assembly.put(block(input, index, environment), index * BLOCK));
    return assembly.misfit ? inner.evaluate(input, environment) : assembly.finish();
  }

  /**
   * Filters by this condition, without ever holding all its values.
   *
   * @param kept what to keep of the input's rows
   */
  public AuRelation filter(AuRelation input, AuRelation kept, Environment environment) {
    if (input.size() < MIN_ROWS) {
      return Selection.filter(kept, inner.evaluate(input, environment));
    }
    int[][] rows = new int[blocks(input)][];
    byte[][] passing = new byte[rows.length][];
    Parallel.forEach(
        rows.length,
        input.size(),
        index -> {
          Column condition = block(input, index, environment);
          rows[index] = Selection.possibleRows(condition);
          passing[index] = Selection.passing(condition, rows[index]);
          for (int place = 0; place < rows[index].length; place++) {
            rows[index][place] += index * BLOCK;
          }
        });
    return Selection.keep(kept, Ints.concat(rows), Bytes.concat(passing));
  }

  private static int blocks(AuRelation input) {
    return (input.size() + BLOCK - 1) / BLOCK;
  }

  private Column block(AuRelation input, int index, Environment environment) {
    int from = index * BLOCK;
    int to = Math.min(input.size(), from + BLOCK);
    // Any column of the right size can stand in for those that are not read.
    Column first = input.column(columns.get(0)).slice(from, to);
    List<Column> slices = new ArrayList<>(Collections.nCopies(input.columns().size(), first));
    for (int column : columns.subList(1, columns.size())) {
      slices.set(column, input.column(column).slice(from, to));
    }
    return inner.evaluate(
        new AuRelation(slices, input.multiplicities().slice(from, to)), environment);
  }

  /** The whole column, filled block by block. */
  private static final class Assembly {
    private final Coding coding;
    private final long[][] codes;
    private final boolean[] maybeNull;

    /** Whether some block needs a dictionary, or has bounds for which there is no room. */
    private volatile boolean misfit;

    private volatile boolean flagged;
    private volatile boolean infinite;

    Assembly(Coding coding, int size, boolean certain) {
      this.coding = coding;
      codes = new long[certain ? 1 : 3][];
      Parallel.forEach(codes.length, size, part -> codes[part] = new long[size]);
      maybeNull = new boolean[certain ? 0 : size];
    }

    void put(Column block, int from) {
      if (!block.coding().agreesWith(coding) || (codes.length == 1 && !block.isCertain())) {
        misfit = true;
        return;
      }
      System.arraycopy(block.guess(), 0, codes[0], from, block.size());
      if (codes.length > 1) {
        System.arraycopy(block.lb(), 0, codes[1], from, block.size());
        System.arraycopy(block.ub(), 0, codes[2], from, block.size());
        boolean[] flags = block.maybeNull();
        if (flags != null) {
          System.arraycopy(flags, 0, maybeNull, from, flags.length);
          flagged = true;
        }
        if (Infinities.occurIn(block)) {
          infinite = true;
        }
      }
    }

    Column finish() {
      if (codes.length == 1) {
        return Column.certain(coding, codes[0]);
      }
      Column column = Column.of(coding, codes[1], codes[0], codes[2], flagged ? maybeNull : null);
      return infinite ? Infinities.spelledOut(column) : column;
    }
  }
}
