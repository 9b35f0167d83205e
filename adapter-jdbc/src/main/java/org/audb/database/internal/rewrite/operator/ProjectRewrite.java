package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlKind;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.value.Constants;
import org.audb.database.internal.rewrite.value.Expressions;
import org.audb.database.internal.rewrite.value.Value;

/** A select list, with its window functions. */
public final class ProjectRewrite {
  private ProjectRewrite() {}

  /** Calls that are computed together. {@code ranking} is OTHER for aggregates. */
  private record Batch(RexWindow window, SqlKind ranking) {
    static Batch of(RexOver call) {
      boolean ranks = call.isA(SqlKind.ROW_NUMBER) || call.isA(SqlKind.RANK);
      return new Batch(call.getWindow(), ranks ? call.getKind() : SqlKind.OTHER);
    }
  }

  public static Encoded project(
      Encoded input, List<RexNode> expressions, List<String> names, Constants constants) {
    List<RexOver> calls = new ArrayList<>();
    int width = input.columns().size();
    RexShuttle extractCalls =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver call) {
            if (!calls.contains(call)) {
              calls.add(call);
            }
            return new RexInputRef(width + calls.indexOf(call), call.getType());
          }
        };
    List<RexNode> scalars = extractCalls.apply(expressions);
    Encoded source = calls.isEmpty() ? input : withWindows(input, calls, constants);
    Expressions rewriter = source.expressions(constants);
    List<Value> columns = new ArrayList<>();
    for (int index = 0; index < scalars.size(); index++) {
      columns.add(rewriter.value(scalars.get(index), names.get(index)));
    }
    return source.with(source.rows(), columns);
  }

  /** The input's copies, with a column for each call. */
  private static Encoded withWindows(Encoded input, List<RexOver> calls, Constants constants) {
    Encoded copies = input.split().identified();
    Map<Batch, List<RexOver>> batches = new LinkedHashMap<>();
    calls.forEach(
        call -> batches.computeIfAbsent(Batch.of(call), key -> new ArrayList<>()).add(call));
    Map<RexOver, Value> values = new HashMap<>();
    Rows rows = copies.rows();
    for (List<RexOver> batch : batches.values()) {
      WindowRewrite.Results results =
          new WindowRewrite(copies, batch.get(0).getWindow(), constants).rewrite(batch);
      List<Value> found = results.values();
      if (rows == copies.rows() && results.keepsColumns()) {
        rows = results.rows();
      } else if (results.rows() != copies.rows()) {
        Rows sealed = results.rows().sealed("window");
        found = found.stream().map(value -> value.definedIn(sealed, "window")).toList();
        rows =
            rows.join("window", sealed, Sql.equal(copies.id(), sealed.column("id", results.id())));
      }
      for (int index = 0; index < batch.size(); index++) {
        values.put(batch.get(index), found.get(Math.min(index, found.size() - 1)));
      }
    }
    List<Value> columns = new ArrayList<>(copies.columns());
    calls.forEach(call -> columns.add(Objects.requireNonNull(values.get(call))));
    return copies.with(rows, columns);
  }
}
