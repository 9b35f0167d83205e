package org.audb.database.internal.rewrite;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.GroupRewrite;
import org.audb.database.internal.rewrite.operator.JoinRewrite;
import org.audb.database.internal.rewrite.operator.ProjectRewrite;
import org.audb.database.internal.rewrite.operator.SearchRewrite;
import org.audb.database.internal.rewrite.operator.SortRewrite;
import org.audb.database.internal.rewrite.operator.SqlCounts;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.operator.UnionRewrite;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StatementBuilder;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.dialect.internal.logical.Collapse;
import org.audb.dialect.internal.logical.Plans;
import org.audb.dialect.internal.logical.Sampling;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.rel.UncertainApply;
import org.audb.planner.internal.rel.UncertainMark;
import org.jspecify.annotations.Nullable;

/** Rewrites a logical plan, operator by operator. What it does not know it refuses by name. */
final class PlanRewriter {
  private final StatementBuilder script;
  private final ConstantEvaluator constants;
  private final Function<TableScan, SqlRelation> tables;
  private final Function<TableScan, @Nullable StoredScan> stored;

  /** {@code stored} gives more ways to read a table, if it is in a database. */
  PlanRewriter(
      StatementBuilder script,
      ConstantEvaluator constants,
      Function<TableScan, SqlRelation> tables,
      Function<TableScan, @Nullable StoredScan> stored) {
    this.stored = stored;
    this.script = script;
    this.constants = constants;
    this.tables = tables;
  }

  SqlRelation rewrite(RelNode rel) {
    return rewrite(rel, List.of());
  }

  /** The rows that meet some conditions. These sink into inner joins, where they may be keys. */
  private SqlRelation rewrite(RelNode rel, List<RexNode> conditions) {
    List<RexNode> all = new ArrayList<>();
    if (rel instanceof Filter filter && filter.getInput() instanceof Join) {
      all.addAll(conjuncts(filter.getCondition()));
      all.addAll(conditions);
      return rewrite(filter.getInput(), all);
    }
    if (rel instanceof Join join && join.getJoinType() == JoinRelType.INNER) {
      all.addAll(conjuncts(join.getCondition()));
      all.addAll(conditions);
      return innerJoin(join, all);
    }
    return operator(rel).filter(conditions, constants);
  }

  private SqlRelation operator(RelNode rel) {
    if (rel instanceof TableScan scan) {
      return tables.apply(scan);
    } else if (rel instanceof Values values) {
      return values(values);
    } else if (rel instanceof Filter filter) {
      return rewrite(filter.getInput(), conjuncts(filter.getCondition()));
    } else if (rel instanceof Project project) {
      List<String> names = project.getRowType().getFieldNames();
      return ProjectRewrite.project(
          rewrite(project.getInput()), project.getProjects(), names, constants);
    } else if (rel instanceof Sort sort) {
      return limited(Plans.limitsSort(sort) ? sort.getInput() : sort, sort);
    } else if (rel instanceof UncertainMark mark) {
      return search(mark).marked(conjuncts(mark.condition()), mark.comparisons());
    } else if (rel instanceof Join join && join.getJoinType() == JoinRelType.SEMI) {
      return search(join).matched(conjuncts(join.getCondition()));
    } else if (rel instanceof Join join && join.getJoinType() == JoinRelType.ANTI) {
      return search(join).unmatched(conjuncts(join.getCondition()));
    } else if (rel instanceof Join join) {
      return new JoinRewrite(rewrite(join.getLeft()), rewrite(join.getRight()), constants)
          .join(join.getJoinType(), conjuncts(join.getCondition()));
    } else if (rel instanceof Aggregate aggregate) {
      if (aggregate.getGroupType() != Aggregate.Group.SIMPLE) {
        throw Target.refuse("GROUP BY with ROLLUP, CUBE or GROUPING SETS");
      }
      return GroupRewrite.group(
          rewrite(aggregate.getInput()),
          aggregate.getGroupSet().asList(),
          aggregate.getAggCallList());
    } else if (rel instanceof Union union) {
      return union(union);
    } else if (rel instanceof Collapse collapse) {
      SqlRelation input = rewrite(collapse.getInput());
      return switch (collapse.mode()) {
        case BOUNDS -> ResultSelect.asTable(input, collapse.heading());
        case GUESS -> guesses(input).repeated(input.counts().sg());
        case CERTAIN -> input.repeated(input.counts().lb());
      };
    }
    throw Target.refuse(name(rel));
  }

  private SearchRewrite search(BiRel rel) {
    return new SearchRewrite(
        rewrite(rel.getLeft()),
        rewrite(rel.getRight()),
        rel.getCluster().getRexBuilder(),
        constants);
  }

  private SqlRelation innerJoin(Join join, List<RexNode> conditions) {
    int width = join.getLeft().getRowType().getFieldCount();
    List<RexNode> left = new ArrayList<>();
    List<RexNode> right = new ArrayList<>();
    List<RexNode> both = new ArrayList<>();
    for (RexNode condition : conditions) {
      ImmutableBitSet used = RelOptUtil.InputFinder.bits(condition);
      if (used.length() <= width) {
        left.add(condition);
      } else if (used.nth(0) >= width) {
        right.add(RexUtil.shift(condition, -width));
      } else {
        both.add(condition);
      }
    }
    return new JoinRewrite(
            rewrite(join.getLeft(), left), rewrite(join.getRight(), right), constants)
        .join(JoinRelType.INNER, both);
  }

  /** A sort, or projections of one, cut to the slice that a limit asks for. */
  private SqlRelation limited(RelNode rel, Sort limit) {
    if (rel instanceof Project project) {
      List<String> names = project.getRowType().getFieldNames();
      return ProjectRewrite.project(
          limited(project.getInput(), limit), project.getProjects(), names, constants);
    }
    return sort((Sort) rel, limit);
  }

  private SqlRelation sort(Sort sort, Sort limit) {
    long offset = limit.offset == null ? 0 : constants.count(limit.offset, "OFFSET");
    long fetch =
        limit.fetch == null ? SortRewrite.UNLIMITED : constants.count(limit.fetch, "LIMIT");
    long last = LongMath.saturatedAdd(offset, fetch);
    return SortRewrite.sort(
        sortInput(sort, last), sort.getCollation().getFieldCollations(), offset, last);
  }

  /** The rows to sort. A cluster would compute them anew for each of the cut's three passes. */
  private SqlRelation sortInput(Sort sort, long last) {
    List<RelFieldCollation> keys = sort.getCollation().getFieldCollations();
    Target target = script.target();
    if (keys.isEmpty()
        || last == 0
        || last == SortRewrite.UNLIMITED
        || target.isCluster()
        || target.isDialect()) {
      return rewrite(sort.getInput());
    }
    TopCut cut = new TopCut(keys.get(0), last);
    StoredKey key = StoredKey.find(sort.getInput(), keys.get(0).getFieldIndex());
    StoredScan table = key == null ? null : stored.apply(key.scan());
    if (key != null && table != null) {
      UnaryOperator<SqlRelation> rest =
          rows ->
              new PlanRewriter(script, constants, scan -> rows, stored).rewrite(sort.getInput());
      return cut.apply(cut.stored(table, key.column(), rest, key.filtered()));
    }
    SqlRelation input = rewrite(sort.getInput());
    boolean certain =
        input.counts().isOnes()
            && keys.stream().allMatch(x -> input.columns().get(x.getFieldIndex()).isPoint());
    return certain ? input : cut.apply(cut.computed(input));
  }

  private SqlRelation union(Union union) {
    List<ValueType> types = types(union);
    SqlRelation all =
        UnionRewrite.unionAll(union.getInputs().stream().map(this::rewrite).toList(), types);
    List<Integer> everyColumn = IntStream.range(0, types.size()).boxed().toList();
    return union.all ? all : GroupRewrite.group(all, everyColumn, List.of());
  }

  private SqlRelation values(Values values) {
    Target target = script.target();
    List<ValueType> types = types(values);
    List<List<Expr>> tuples = new ArrayList<>();
    // SQL has no VALUES without rows, so there is always one, which is then dropped.
    for (int row = 0; row < Math.max(1, values.getTuples().size()); row++) {
      List<Expr> cells = new ArrayList<>(List.of(Sql.number(row)));
      for (int column = 0; column < types.size(); column++) {
        RexLiteral cell =
            values.getTuples().isEmpty() ? null : values.getTuples().get(row).get(column);
        cells.add(
            cell == null
                ? target.literal(types.get(column), null)
                : Sql.cast(
                    target.literal(SqlTypes.toValueType(cell.getType()), constants.evaluate(cell)),
                    types.get(column)));
      }
      tuples.add(cells);
    }
    StepRows rows = script.values(tuples);
    List<SqlValue> columns = new ArrayList<>();
    for (RelDataTypeField field : values.getRowType().getFieldList()) {
      ValueType type = types.get(field.getIndex());
      Expr cell = target.ordered(script.stored("c" + (field.getIndex() + 1)), type);
      columns.add(
          SqlValue.point(type, rows.take(field.getName(), cell), field.getType().isNullable()));
    }
    Expr id = rows.take("id", Sql.cast(script.stored("c0"), ValueType.BIGINT));
    return SqlRelation.numbered(
        rows.filter("none", Sql.truth(!values.getTuples().isEmpty())), columns, SqlCounts.ONES, id);
  }

  private static SqlRelation guesses(SqlRelation input) {
    return input.with(
        input.rows(),
        input.columns().stream()
            .map(value -> SqlValue.point(value.type(), value.guess(), value.range().isNullable()))
            .toList());
  }

  private static List<RexNode> conjuncts(RexNode condition) {
    return RelOptUtil.conjunctions(condition);
  }

  private static List<ValueType> types(RelNode rel) {
    return rel.getRowType().getFieldList().stream()
        .map(field -> SqlTypes.toValueType(field.getType()))
        .toList();
  }

  private static String name(RelNode rel) {
    if (rel instanceof Sampling sampling) {
      return sampling.request().form().name();
    }
    if (rel instanceof SetOp operation) {
      return operation.kind.name();
    }
    if (rel instanceof UncertainApply) {
      return "LATERAL, or a correlated subquery other than an IN, ANY or EXISTS that is correlated in its WHERE alone,";
    }
    if (rel instanceof Correlate || rel instanceof Uncollect) {
      return "LATERAL or UNNEST";
    }
    return "The operator " + rel.getRelTypeName().replaceFirst("^(Logical|Uncertain)", "");
  }
}
