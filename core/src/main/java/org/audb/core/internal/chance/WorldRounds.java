package org.audb.core.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.audb.core.internal.draw.DrawOptions;
import org.audb.core.internal.draw.DrawnWorld;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.runtime.Remarks;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * Runs a query in each world, on all cores, a round of worlds at a time. The rounds depend on the
 * answers alone, and are handed on in order, so nothing depends on the number of threads.
 *
 * @param query gives the answer in one world
 * @param types the types of the answer's columns
 * @param ordered whether the answer's rows have positions
 */
public record WorldRounds(
    Function<DrawnWorld, AuRelation> query,
    List<ValueType> types,
    boolean ordered,
    DrawOptions options,
    Budget budget,
    Remarks remarks) {
  private static final int ROWS_IN_A_ROUND = 1 << 20;
  private static final int MOST_WORLDS_IN_A_ROUND = 1 << 12;
  private static final int LEAST_WORLDS_IN_A_ROUND = 4;
  private static final int TASKS_IN_A_ROUND = 256;

  /** The types of a round: the world's number, the answer's columns, and perhaps the position. */
  List<ValueType> roundTypes() {
    List<ValueType> all = new ArrayList<>(List.of(ValueType.BIGINT));
    all.addAll(types);
    all.addAll(ordered ? List.of(ValueType.BIGINT) : List.of());
    return all;
  }

  /** Hands on the rows of each round, with the number of worlds that are then done. */
  void forEach(ObjIntConsumer<AuRelation> action) {
    DrawnWorld first = DrawnWorld.first(options, budget, remarks);
    DrawProgress progress = DrawProgress.start(options.worlds());
    try {
      long rows = 0;
      // The first world runs alone: it has all cores for what the others share.
      for (int done = 0, count = 1; done < options.worlds(); ) {
        AuRelation round = round(first, done + 1, count, progress);
        done += count;
        rows += round.size();
        action.accept(round, done);
        // An early world can be empty where later ones are large, so rounds grow by steps.
        long fitting = Math.min(ROWS_IN_A_ROUND / (rows / done + 1), 64L * done);
        long wanted = Math.max(LEAST_WORLDS_IN_A_ROUND, Math.min(fitting, MOST_WORLDS_IN_A_ROUND));
        count = (int) Math.min(wanted, options.worlds() - done);
      }
    } finally {
      progress.end();
    }
  }

  private AuRelation round(DrawnWorld run, int first, int count, DrawProgress progress) {
    AuRelation[] answers = new AuRelation[count];
    AtomicLong rows = new AtomicLong();
    int tasks = Math.min(count, TASKS_IN_A_ROUND);
    Parallel.forEach(
        tasks,
        Integer.MAX_VALUE,
        task -> {
          int from = Parallel.start(task, tasks, count);
          int to = Parallel.start(task + 1, tasks, count);
          for (int index = from; index < to; index++) {
            answers[index] = answer(run, first + index);
            budget.admit(
                "Drawing worlds", rows.addAndGet(answers[index].size()), 2 * types.size() + 4);
            progress.add(1);
          }
        });
    return concat(Arrays.asList(answers), roundTypes());
  }

  private AuRelation answer(DrawnWorld run, int number) {
    AuRelation rows = Copies.guessWorld(inWorld(run, number), budget);
    long[] numbers = new long[rows.size()];
    Arrays.fill(numbers, number);
    List<Column> columns = new ArrayList<>(types.size() + 2);
    columns.add(Column.certain(Coding.of(ValueType.BIGINT), numbers));
    columns.addAll(rows.columns());
    if (ordered) {
      columns.add(Objects.requireNonNull(rows.position(), "An ordered answer has positions"));
    }
    return new AuRelation(columns, rows.multiplicities());
  }

  private AuRelation inWorld(DrawnWorld run, int number) {
    try {
      return query.apply(run.numbered(number));
    } catch (AuException fault) {
      // The guess world may be free of these, which would leave the user puzzled.
      throw switch (fault.category()) {
        case DIVISION_BY_ZERO, CARDINALITY, OVERFLOW, BAD_DATA ->
            new AuException(
                fault.category(), fault.getMessage() + " (in drawn world " + number + ")", fault);
        default -> fault;
      };
    }
  }

  /** Empty parts are left out, since their dictionaries would force the others to be recoded. */
  static AuRelation concat(List<AuRelation> parts, List<ValueType> types) {
    List<AuRelation> filled = parts.stream().filter(part -> part.size() > 0).toList();
    List<Column> columns = new ArrayList<>();
    for (ValueType type : types) {
      int index = columns.size();
      columns.add(
          filled.isEmpty()
              ? Column.constant(type, null, 0)
              : Columns.concat(type, filled.stream().map(part -> part.column(index)).toList()));
    }
    return new AuRelation(
        columns, Multiplicities.ones(filled.stream().mapToInt(AuRelation::size).sum()));
  }
}
