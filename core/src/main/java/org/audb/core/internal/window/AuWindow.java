package org.audb.core.internal.window;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.Picker;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.sort.RowOrder;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.function.GroupCall;
import org.audb.core.internal.window.function.WindowStrategy;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.partition.PartitionMembers;
import org.audb.core.internal.window.partition.Partitioner;
import org.jspecify.annotations.Nullable;

/**
 * Window calls that share a partitioning and an order, and so share their sorts. Each call runs
 * twice: over all worlds for its bounds, and over the guess world for its guesses.
 */
public record AuWindow(List<Integer> partitionBy, List<SortKey> orderBy, List<WindowCall> calls) {
  /** Small partitions are worked on together, in batches that stay in the processor's cache. */
  private static final int BATCH_SIZE = 1 << 14;

  /** About how many long arrays a line and one call over it hold at once. */
  private static final int WORKING_ARRAYS = 16;

  /** A column for each call. The rows must have been split into their copies. */
  public List<Column> evaluate(AuRelation rows, Budget budget) {
    budget.admit("The window", rows.size(), 4 * calls.size());
    if (rows.size() == 0) {
      return onPlaceholder(rows, budget);
    }
    List<Column> keys = partitionBy.stream().map(rows::column).toList();
    boolean fixed = rows.multiplicities().isOnes() && keys.stream().allMatch(Column::isCertain);
    Supplier<Grouping> groups =
        Suppliers.memoize(() -> Grouping.of(keys, rows.multiplicities(), budget));
    Map<WindowCall, Column> results = new HashMap<>();
    for (WindowCall call : calls) {
      GroupCall grouped = fixed ? ofGroups(call) : null;
      List<Column> arguments = call.arguments().stream().map(rows::column).toList();
      Column result = grouped == null ? null : grouped.evaluate(groups.get(), arguments, budget);
      if (result != null) {
        results.put(call, result.gather(groups.get().groupOfRow()));
      }
    }
    List<WindowCall> left = calls.stream().filter(call -> !results.containsKey(call)).toList();
    if (!left.isEmpty()) {
      List<Column> framed =
          new AuWindow(partitionBy, orderBy, left).byFrames(rows, keys, fixed, budget);
      for (int index = 0; index < left.size(); index++) {
        results.put(left.get(index), framed.get(index));
      }
    }
    return calls.stream().map(call -> Objects.requireNonNull(results.get(call))).toList();
  }

  private @Nullable GroupCall ofGroups(WindowCall call) {
    boolean whole = WindowStrategy.isWholePartition(call.frame(), !orderBy.isEmpty());
    return whole ? call.function().ofGroups() : null;
  }

  /** The partitions are {@code fixed} if they hold the same rows in every world. */
  private List<Column> byFrames(AuRelation rows, List<Column> keys, boolean fixed, Budget budget) {
    RowOrder order = orderBy.isEmpty() ? RowOrder.ofArrival(rows) : RowOrder.of(rows, orderBy);
    List<WindowOutput> results = calls.stream().map(call -> new WindowOutput(rows.size())).toList();
    Pass pass = new Pass(this, rows, results, budget);
    if (fixed) {
      PartitionMembers members = Partitioner.ofGuesses(keys, rows.multiplicities(), budget);
      if (order.isCertain()) {
        pass.run(members, order, true, true);
      } else {
        Parallel.run(
            rows.size(),
            () -> pass.run(members, order, true, false),
            () -> pass.run(members, order.guesses(), false, true));
      }
    } else {
      Parallel.run(
          rows.size(),
          () ->
              pass.run(
                  Partitioner.ofAllWorlds(keys, rows.multiplicities(), budget), order, true, false),
          () ->
              pass.run(
                  Partitioner.ofGuesses(keys, rows.multiplicities(), budget),
                  order.guesses(),
                  false,
                  true));
    }
    return results.stream().map(WindowOutput::finish).toList();
  }

  /** Empty results of the right types, cut from those for one row of NULLs. */
  private List<Column> onPlaceholder(AuRelation empty, Budget budget) {
    AuRelation row =
        new AuRelation(Gather.columns(empty.columns(), new int[] {-1}), Multiplicities.ones(1));
    return Gather.columns(evaluate(row, budget), new int[0]);
  }

  /** Runs the calls over some partitions. */
  private record Pass(AuWindow window, AuRelation rows, List<WindowOutput> results, Budget budget) {
    void run(PartitionMembers members, RowOrder order, boolean forBounds, boolean forGuesses) {
      List<int[]> batches = members.batchRanges(BATCH_SIZE);
      Map<Integer, Picker> pickers = new HashMap<>();
      for (WindowCall call : window.calls) {
        for (int index : call.arguments()) {
          Column column = rows.column(index);
          pickers.computeIfAbsent(index, key -> new Picker(forBounds ? column : column.guesses()));
        }
      }
      Parallel.forEach(
          batches.size(),
          members.size(),
          index -> {
            PartitionMembers batch = members.slice(batches.get(index)[0], batches.get(index)[1]);
            budget.admit("The window", batch.size(), WORKING_ARRAYS);
            Line line = new Line(batch, order, window.orderBy.isEmpty(), budget);
            evaluate(line, pickers, forBounds, forGuesses);
          });
    }

    private void evaluate(
        Line line, Map<Integer, Picker> pickers, boolean forBounds, boolean forGuesses) {
      Map<Frame, List<Framing>> framings = new HashMap<>();
      for (int index = 0; index < results.size(); index++) {
        WindowCall call = window.calls.get(index);
        List<Column> arguments =
            call.arguments().stream()
                .map(column -> Objects.requireNonNull(pickers.get(column)).pick(line.rows()))
                .toList();
        boolean certain = arguments.stream().allMatch(Column::isCertain);
        for (Framing framing :
            framings.computeIfAbsent(call.frame(), frame -> Framing.cases(line, frame))) {
          budget.poll();
          Column result = call.function().evaluate(framing, arguments);
          if (forBounds) {
            results.get(index).addBounds(line.rows(), result);
          }
          if (forGuesses) {
            Column guessed =
                certain ? result : call.function().evaluate(framing, guesses(arguments));
            results.get(index).addGuesses(line.rows(), guessed.guesses());
          }
        }
      }
    }

    private static List<Column> guesses(List<Column> columns) {
      return columns.stream().map(Column::guesses).toList();
    }
  }
}
