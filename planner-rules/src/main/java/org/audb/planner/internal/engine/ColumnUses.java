package org.audb.planner.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.relation.Remark.Occasion;
import org.audb.dialect.internal.catalog.Remarked;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.dialect.internal.logical.DrawnRows;
import org.audb.dialect.internal.logical.Sampling;

/** What a query does with each stored column, which decides the {@link Remark}s that it is told. */
final class ColumnUses {
  private static final Set<SqlKind> ORDERING =
      Set.of(
          SqlKind.LESS_THAN,
          SqlKind.LESS_THAN_OR_EQUAL,
          SqlKind.GREATER_THAN,
          SqlKind.GREATER_THAN_OR_EQUAL,
          SqlKind.BETWEEN,
          SqlKind.SOME,
          SqlKind.ALL,
          SqlKind.GREATEST,
          SqlKind.LEAST,
          SqlKind.MIN,
          SqlKind.MAX);

  private static final Set<SqlKind> MATCHING =
      Set.of(SqlKind.EQUALS, SqlKind.NOT_EQUALS, SqlKind.IN, SqlKind.IS_NOT_DISTINCT_FROM);

  /**
   * The stored columns behind a value, each as a bit.
   *
   * @param any all that it is computed from
   * @param kept those whose values it still holds, or as text still spells
   */
  private record Origin(BitSet any, BitSet kept) {
    static Origin none() {
      return new Origin(new BitSet(), new BitSet());
    }

    Origin add(Origin other, boolean keeps) {
      any.or(other.any);
      kept.or(keeps ? other.kept : new BitSet());
      return this;
    }
  }

  /** A table whose columns have the bits from the first on. */
  private record Scanned(Remarked table, List<String> names, int first) {}

  private final List<Scanned> scans = new ArrayList<>();
  private final Map<Occasion, BitSet> uses = new EnumMap<>(Occasion.class);
  private final IdentityHashMap<RelNode, List<Origin>> ofRel = new IdentityHashMap<>();
  private final Map<CorrelationId, List<Origin>> variables = new HashMap<>();
  private int bits;

  ColumnUses(RelNode plan) {
    origins(plan).forEach(origin -> use(Occasion.READ, origin));
    ofRel.clear();
  }

  /** What the tables, as they are now, have to say to this query. */
  List<String> sentences() {
    List<Remark> due = new ArrayList<>();
    for (Scanned scan : scans) {
      List<Remark> remarks = scan.table.remarks();
      Map<Occasion, Set<String>> names = new EnumMap<>(Occasion.class);
      remarks.stream()
          .filter(
              remark ->
                  remark.occasion() == Occasion.READ_AS_EXACT
                      ? isUsed(scan, remark, Occasion.READ, names)
                          && !isUsed(scan, remark, Occasion.WIDENED, names)
                      : isUsed(scan, remark, remark.occasion(), names))
          .forEach(due::add);
    }
    return Remark.tell(due);
  }

  private boolean isUsed(
      Scanned scan, Remark remark, Occasion occasion, Map<Occasion, Set<String>> known) {
    Set<String> names = known.computeIfAbsent(occasion, key -> names(scan, occasion));
    return remark.columns().stream().anyMatch(names::contains);
  }

  private Set<String> names(Scanned scan, Occasion occasion) {
    Set<String> names = new HashSet<>();
    uses
        .getOrDefault(occasion, new BitSet())
        .get(scan.first, scan.first + scan.names.size())
        .stream()
        .forEach(column -> names.add(scan.names.get(column)));
    return names;
  }

  private Origin use(Occasion occasion, Origin origin) {
    boolean computed = occasion == Occasion.READ || occasion == Occasion.WIDENED;
    uses.computeIfAbsent(occasion, key -> new BitSet()).or(computed ? origin.any : origin.kept);
    uses.computeIfAbsent(Occasion.READ, key -> new BitSet()).or(origin.any);
    return origin;
  }

  private List<Origin> origins(RelNode rel) {
    List<Origin> known = ofRel.get(rel);
    if (known == null) {
      known = rel instanceof TableScan scan ? ofScan(scan) : ofOperator(rel);
      ofRel.put(rel, known);
    }
    return known;
  }

  private List<Origin> ofScan(TableScan scan) {
    Remarked table = scan.getTable().unwrap(Remarked.class);
    List<String> names = scan.getRowType().getFieldNames();
    if (table != null && scan.getTable().unwrap(StoredTable.class) != null) {
      scans.add(new Scanned(table, names, bits));
    }
    List<Origin> columns = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      BitSet own = new BitSet();
      own.set(bits++);
      columns.add(new Origin(own, own));
    }
    return columns;
  }

  private List<Origin> ofOperator(RelNode rel) {
    List<Origin> input = new ArrayList<>();
    for (RelNode child : rel.getInputs()) {
      input.addAll(origins(child));
      rel.getVariablesSet().forEach(variable -> variables.put(variable, input));
    }
    int width = rel.getRowType().getFieldCount();
    IdentityHashMap<RexNode, Origin> seen = new IdentityHashMap<>();
    if (rel instanceof Project project) {
      return project.getProjects().stream().map(one -> origin(one, input, seen)).toList();
    } else if (rel instanceof Aggregate aggregate) {
      return ofAggregate(aggregate, input);
    } else if (rel instanceof Filter filter) {
      use(Occasion.READ, origin(filter.getCondition(), input, seen));
    } else if (rel instanceof Join join) {
      use(Occasion.READ, origin(join.getCondition(), input, seen));
      return input.subList(0, width);
    } else if (rel instanceof DrawnRows) {
      input.add(Origin.none());
    } else if (rel instanceof Sampling) {
      input.forEach(origin -> use(Occasion.READ, origin));
    } else if (rel instanceof Sort sort) {
      sort.getCollation().getKeys().forEach(key -> use(Occasion.ORDERED, input.get(key)));
    }
    if (width == input.size()) {
      return input;
    }
    // Set operations go by place. BOUNDS and other operators keep the names of their input.
    List<String> names =
        rel.getInputs().stream()
            .flatMap(child -> child.getRowType().getFieldNames().stream())
            .toList();
    List<Origin> columns = new ArrayList<>();
    for (String name : rel.getRowType().getFieldNames()) {
      Origin origin = Origin.none();
      for (int at = 0; at < input.size(); at++) {
        if (rel instanceof SetOp ? at % width == columns.size() : name.startsWith(names.get(at))) {
          origin.add(input.get(at), true);
        }
      }
      columns.add(rel instanceof SetOp set && !set.all ? use(Occasion.MATCHED, origin) : origin);
    }
    return columns;
  }

  private List<Origin> ofAggregate(Aggregate aggregate, List<Origin> input) {
    List<Origin> columns = new ArrayList<>();
    aggregate.getGroupSet().forEach(key -> columns.add(use(Occasion.MATCHED, input.get(key))));
    for (AggregateCall call : aggregate.getAggCallList()) {
      Origin origin = Origin.none();
      call.getArgList().forEach(argument -> origin.add(input.get(argument), true));
      call.getCollation().getKeys().forEach(key -> use(Occasion.ORDERED, input.get(key)));
      if (call.hasFilter()) {
        use(Occasion.READ, input.get(call.filterArg));
      }
      if (call.isDistinct()) {
        use(Occasion.MATCHED, origin);
      }
      note(call.getAggregation(), origin);
      columns.add(Origin.none().add(origin, SqlTypeUtil.isCharacter(call.getType())));
    }
    return columns;
  }

  private Origin origin(
      RexNode expression, List<Origin> input, IdentityHashMap<RexNode, Origin> seen) {
    Origin origin = seen.get(expression);
    if (origin != null) {
      return origin;
    } else if (expression instanceof RexInputRef column) {
      return input.get(column.getIndex());
    } else if (expression instanceof RexFieldAccess access) {
      if (!(access.getReferenceExpr() instanceof RexCorrelVariable variable)) {
        return origin(access.getReferenceExpr(), input, seen);
      }
      List<Origin> outer = variables.getOrDefault(variable.id, List.of());
      int field = access.getField().getIndex();
      return field < outer.size() ? outer.get(field) : Origin.none();
    }
    origin = expression instanceof RexCall call ? ofCall(call, input, seen) : Origin.none();
    seen.put(expression, origin);
    return origin;
  }

  private Origin ofCall(RexCall call, List<Origin> input, IdentityHashMap<RexNode, Origin> seen) {
    Origin operands = Origin.none();
    call.getOperands().forEach(operand -> operands.add(origin(operand, input, seen), true));
    if (call instanceof RexSubQuery query) {
      List<Origin> columns = origins(query.rel);
      if (call.getKind() != SqlKind.EXISTS) {
        columns.forEach(column -> operands.add(column, true));
      }
    } else if (call instanceof RexOver over) {
      over.getWindow()
          .partitionKeys
          .forEach(key -> use(Occasion.MATCHED, origin(key, input, seen)));
      over.getWindow()
          .orderKeys
          .forEach(key -> use(Occasion.ORDERED, origin(key.left, input, seen)));
    }
    note(call.getOperator(), operands);
    // A cast to a number ends the order of text, but one that only widens a code keeps the code.
    boolean widens =
        call.getKind() == SqlKind.CAST
            && SqlTypeUtil.isNumeric(call.getOperands().get(0).getType());
    return Origin.none().add(operands, widens || SqlTypeUtil.isCharacter(call.getType()));
  }

  private void note(SqlOperator operator, Origin operands) {
    if (operator.equals(ScalarFunctions.UNCERTAIN) || operator.equals(ChanceFunctions.PLUS_MINUS)) {
      use(Occasion.WIDENED, use(Occasion.ORDERED, operands));
    } else if (ORDERING.contains(operator.getKind())
        || operator.getName().matches("ANY_OF|IMPUTE")) {
      use(Occasion.ORDERED, operands);
    } else if (MATCHING.contains(operator.getKind())) {
      use(Occasion.MATCHED, operands);
    }
  }
}
