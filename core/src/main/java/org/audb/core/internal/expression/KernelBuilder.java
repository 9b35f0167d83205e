package org.audb.core.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.audb.core.internal.relation.CodeExtent;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Makes the kernels of terms for some rows, and notes which columns they read. */
final class KernelBuilder {
  /** A table of results may have an entry for so many rows. */
  static final int ROWS_PER_ENTRY = 8;

  /** With this many, a table is quicker than any other kernel. */
  static final int ROWS_PER_QUICK_ENTRY = 128;

  private final Rows rows;
  private final Set<Column> read = new LinkedHashSet<>();

  KernelBuilder(Rows rows) {
    this.rows = rows;
  }

  List<Column> columnsRead() {
    return List.copyOf(read);
  }

  /** Null if the term, or any part of it, has none. */
  @Nullable Kernel of(Term term) {
    return term instanceof KernelTerm known ? known.recipe().make(this) : null;
  }

  /** What the recipe makes of the operands' kernels, if they all have one. */
  @Nullable Kernel of(List<Term> operands, Function<List<Kernel>, @Nullable Kernel> recipe) {
    List<Kernel> kernels = new ArrayList<>();
    for (Term operand : operands) {
      Kernel kernel = of(operand);
      if (kernel == null) {
        return null;
      }
      kernels.add(kernel);
    }
    return recipe.apply(kernels);
  }

  /** The same for operands of one type, brought to one coding. */
  @Nullable Kernel ofUnified(
      ValueType type, List<Term> operands, Function<List<Kernel>, @Nullable Kernel> recipe) {
    return of(
        operands,
        kernels -> {
          Coding first = kernels.get(0).coding();
          if (first.type().equals(type)
              && kernels.stream().allMatch(kernel -> kernel.coding().agreesWith(first))) {
            return recipe.apply(kernels);
          }
          long entries =
              kernels.stream().mapToLong(kernel -> kernel.coding().dictionary().size()).sum();
          boolean fewTexts = type.equals(ValueType.TEXT) && entries <= rows.size() / ROWS_PER_ENTRY;
          return fewTexts ? recipe.apply(unifyTexts(kernels)) : null;
        });
  }

  Kernel column(int index) {
    read.add(rows.column(index));
    return Kernel.of(rows.column(index));
  }

  /** For a term that reads no column. */
  @Nullable Kernel constant(Term term) {
    Column value = term.evaluate(rows.representative());
    return value.isCertain() ? Kernel.constant(value.coding(), value.guess()[0]) : null;
  }

  /** For a term that is a function of one column: a table of its results, or its own kernel. */
  @Nullable Kernel function(Term term, int index) {
    long width = rows.column(index).extent().width();
    boolean quick = width <= rows.size() / ROWS_PER_QUICK_ENTRY;
    Kernel kernel = quick ? table(term, index) : null;
    kernel = kernel == null ? of(term) : kernel;
    return kernel == null && !quick && width <= rows.size() / ROWS_PER_ENTRY
        ? table(term, index)
        : kernel;
  }

  /** Null if the term fails for some code, which perhaps no row has. */
  private @Nullable Kernel table(Term term, int index) {
    CodeExtent extent = rows.column(index).extent();
    int width = (int) extent.width();
    long least = extent.least();
    long[] arguments = new long[width + (extent.hasNull() ? 1 : 0)];
    Arrays.setAll(arguments, place -> place < width ? least + place : Codes.NULL);
    Column results;
    try {
      results = term.evaluate(rows.listing(Column.certain(rows.column(index).coding(), arguments)));
    } catch (AuException failure) {
      rows.budget().poll();
      return null;
    }
    long[] table = results.guess();
    Kernel.Step lookUp =
        (codes, size) -> {
          for (int row = 0; row < size; row++) {
            codes[row] = table[codes[row] == Codes.NULL ? width : (int) (codes[row] - least)];
          }
        };
    return results.isCertain() ? column(index).then(results.coding(), lookUp) : null;
  }

  private static List<Kernel> unifyTexts(List<Kernel> kernels) {
    List<Column> entries = new ArrayList<>();
    for (Kernel kernel : kernels) {
      long[] all = LongStream.range(0, kernel.coding().dictionary().size()).toArray();
      entries.add(Column.certain(kernel.coding(), all));
    }
    List<Kernel> unified = new ArrayList<>();
    for (Column recoded : Columns.unify(ValueType.TEXT, entries)) {
      unified.add(
          kernels.get(unified.size()).map(recoded.coding(), code -> recoded.guess()[(int) code]));
    }
    return unified;
  }
}
