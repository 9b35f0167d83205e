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
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.ChanceForms;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.ExpressionRewrite;
import org.audb.database.internal.rewrite.value.SqlValue;

/** A select list, with its window functions. */
public final class ProjectRewrite {
  private ProjectRewrite() {}

  /** Calls that are computed together. {@code ranking} is OTHER for aggregates. */
  private record Batch(RexWindow window, SqlKind ranking) {
    static Batch of(RexOver call) {
      boolean ranks = call.isA(WindowRewrite.RANKINGS);
      return new Batch(call.getWindow(), ranks ? call.getKind() : SqlKind.OTHER);
    }
  }

  public static SqlRelation project(
      SqlRelation input,
      List<RexNode> expressions,
      List<String> names,
      ConstantEvaluator constants) {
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
    List<RexNode> scalars =
        extractCalls.apply(
            new LagLeadRewrite(constants)
                .apply(ChanceForms.withoutJointIntervals(expressions, constants)));
    SqlRelation source = calls.isEmpty() ? input : withWindows(input, calls, constants);
    ExpressionRewrite rewriter = source.expressions(constants);
    List<SqlValue> columns = new ArrayList<>();
    for (int index = 0; index < scalars.size(); index++) {
      columns.add(rewriter.value(scalars.get(index), names.get(index)));
    }
    return source.with(source.rows(), columns);
  }

  /** The input's copies, with a column for each call. */
  private static SqlRelation withWindows(
      SqlRelation input, List<RexOver> calls, ConstantEvaluator constants) {
    SqlRelation copies = input.split().identified();
    Map<Batch, List<RexOver>> batches = new LinkedHashMap<>();
    calls.forEach(
        call -> batches.computeIfAbsent(Batch.of(call), key -> new ArrayList<>()).add(call));
    Map<RexOver, SqlValue> values = new HashMap<>();
    StepRows rows = copies.rows();
    for (List<RexOver> batch : batches.values()) {
      WindowRewrite.WindowValues results =
          new WindowRewrite(copies, batch.get(0).getWindow(), constants).rewrite(batch);
      List<SqlValue> found = results.values();
      if (rows == copies.rows() && results.keepsColumns()) {
        rows = results.rows();
      } else if (results.rows() != copies.rows()) {
        StepRows sealed = results.rows().sealed("window");
        found = found.stream().map(value -> value.definedIn(sealed, "window")).toList();
        rows =
            rows.join("window", sealed, Sql.equal(copies.id(), sealed.column("id", results.id())));
      }
      for (int index = 0; index < batch.size(); index++) {
        values.put(batch.get(index), found.get(Math.min(index, found.size() - 1)));
      }
    }
    List<SqlValue> columns = new ArrayList<>(copies.columns());
    calls.forEach(call -> columns.add(Objects.requireNonNull(values.get(call))));
    return copies.with(rows, columns);
  }
}
