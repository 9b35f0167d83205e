package org.audb.core.internal.expression;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;

/** The rows that a term is evaluated on, and in which of them a failure is an error. */
public final class Rows {
  private final Environment environment;
  private final Multiplicities multiplicities;
  private final int size;
  private final IntFunction<Column> source;
  private final IntPredicate guessed;
  private final IntPredicate unguarded;
  private final Map<Integer, Column> fetched = new ConcurrentHashMap<>();

  Rows(AuRelation input, Environment environment) {
    this.environment = environment;
    this.multiplicities = input.multiplicities();
    this.size = input.size();
    this.source = input::column;
    this.guessed = row -> input.multiplicities().sg(row) > 0;
    this.unguarded = row -> true;
  }

  private Rows(
      Rows parent,
      int size,
      IntFunction<Column> source,
      IntPredicate guessed,
      IntPredicate unguarded) {
    this.environment = parent.environment;
    this.multiplicities = parent.multiplicities;
    this.size = size;
    this.source = source;
    this.guessed = guessed;
    this.unguarded = unguarded;
  }

  public int size() {
    return size;
  }

  public Environment environment() {
    return environment;
  }

  Budget budget() {
    return environment.budget();
  }

  Column column(int index) {
    return fetched.computeIfAbsent(index, source::apply);
  }

  /** Whether the guess world has this row and evaluates the term on it. */
  boolean isGuessed(int row) {
    return guessed.test(row);
  }

  /** Whether every world that has this row evaluates the term on it. */
  boolean isUnguarded(int row) {
    return unguarded.test(row);
  }

  /** Whether a row of the input can stand for several. */
  boolean hasCopies() {
    for (int row = 0; row < multiplicities.size(); row++) {
      if (multiplicities.ub(row) > 1) {
        return true;
      }
    }
    return false;
  }

  /** Whether every world evaluates the term on just these rows. */
  boolean isCertain() {
    return multiplicities.isCertain() && !any(unguarded.negate());
  }

  /** Some of the rows, ascending, behind a guard. Columns are copied only when asked for. */
  Rows subset(int[] places, IntPredicate passesInGuess, IntPredicate alwaysPasses) {
    return new Rows(
        this,
        places.length,
        index -> places.length == size ? column(index) : column(index).gather(places),
        row -> passesInGuess.test(row) && isGuessed(places[row]),
        row -> alwaysPasses.test(row) && isUnguarded(places[row]));
  }

  /** The same rows with other columns. */
  Rows withColumns(List<Column> columns) {
    return new Rows(this, size, columns::get, guessed, unguarded);
  }

  /** Rows of the guess world that hold these values in any column. */
  Rows listing(Column values) {
    return new Rows(this, values.size(), index -> values, row -> true, row -> true);
  }

  /** One row that stands for all, for a term that reads no column. */
  Rows representative() {
    return new Rows(this, 1, source, row -> any(guessed), row -> any(unguarded));
  }

  private boolean any(IntPredicate test) {
    for (int row = 0; row < size; row++) {
      if (test.test(row)) {
        return true;
      }
    }
    return false;
  }
}
