package org.audb.core.internal.expression;

import java.util.List;
import java.util.function.Function;
import org.audb.core.internal.relation.Column;
import org.jspecify.annotations.Nullable;

/**
 * A term that also has a {@link Kernel}. On many rows the kernel does those whose inputs are
 * points, and the general term only the others, both on all cores.
 *
 * @param isLeaf whether it computes nothing, so that its kernel is of use only to a larger term
 */
record KernelTerm(Term general, Recipe recipe, boolean isLeaf) implements Term {
  /** Null if there is no kernel for these rows. */
  @FunctionalInterface
  interface Recipe {
    @Nullable Kernel make(KernelBuilder builder);
  }

  static Term of(Term general, Recipe recipe) {
    return new KernelTerm(general, recipe, false);
  }

  /** For a kernel that is made of those of the operands. */
  static Term of(
      Term general, List<Term> operands, Function<List<Kernel>, @Nullable Kernel> recipe) {
    return of(general, builder -> builder.of(operands, recipe));
  }

  static Term leaf(Term general, Recipe recipe) {
    return new KernelTerm(general, recipe, true);
  }

  @Override
  public Column evaluate(Rows rows) {
    KernelRun run = KernelRun.of(this, rows);
    Column column = run == null ? null : run.column();
    return column == null ? general.evaluate(rows) : column;
  }
}
