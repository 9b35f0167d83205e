package org.audb.dialect.internal.worlds;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.audb.core.internal.draw.RowKeys;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Collapse;
import org.audb.dialect.internal.logical.Constructs;
import org.audb.dialect.internal.logical.DrawnRows;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Recursion;

/**
 * Rewrites a plan so that it draws each uncertain value where that is read or made. A draw depends
 * only on the world, its site and its row's key. A stored row's key is its number, that of a joined
 * row comes from its parts, and other rows are counted. So two readings of a table or view agree,
 * and the optimiser may move or repeat a draw like any other function.
 */
final class WorldRewriter {
  private final RexBuilder rex;
  private final Sites sites;
  private final OuterRows outer;

  WorldRewriter(RelNode query, boolean hasLevel) {
    rex = Logical.rex(query);
    sites = new Sites(rex, hasLevel);
    outer = new OuterRows(rex);
  }

  Sites sites() {
    return sites;
  }

  OuterRows outer() {
    return outer;
  }

  /** The plan of a query, with the same columns. */
  RelNode whole(RelNode query) {
    return rewrite(query, Demand.NONE).picked();
  }

  /** Whether an operator gives the same rows in all worlds. */
  boolean isOrdinary(RelNode rel) {
    return !Certainty.of(rel).uncertain() && !outer.changes(rel);
  }

  private InWorld rewrite(RelNode rel, Demand demand) {
    // Counting the rows of a join would keep its conditions from sinking into it.
    boolean passesKeys = rel instanceof LogicalJoin || rel instanceof Filter;
    if (!(demand.key() && passesKeys) && isOrdinary(rel)) {
      return counted(rel, rel, demand);
    } else if (rel instanceof TableScan scan) {
      return scan(scan, demand);
    } else if (rel instanceof Project project) {
      return project(project, demand);
    } else if (rel instanceof Filter filter) {
      InWorld input = rewrite(filter.getInput(), demand.and(List.of(filter.getCondition())));
      RexNode test = new WorldExpressions(this, rel, input).drawn(filter.getCondition(), null);
      return input.with(LogicalFilter.create(input.rel(), test));
    } else if (rel instanceof Sort sort) {
      return sort(sort, rewrite(sort.getInput(), demand));
    } else if (rel instanceof LogicalJoin join) {
      return join(join, demand.and(List.of(join.getCondition())));
    } else if (rel instanceof Correlate lateral) {
      return lateral(lateral, demand);
    } else if (rel instanceof Aggregate aggregate) {
      return counted(rel, aggregate(aggregate), demand);
    } else if (rel instanceof SetOp set) {
      List<RelNode> inputs = set.getInputs().stream().map(this::whole).toList();
      return counted(rel, set.copy(set.getTraitSet(), inputs), demand);
    } else if (rel instanceof Collapse) {
      throw new AuException(
          Category.UNSUPPORTED,
          "CERTAIN(...) is not supported inside WORLDS or CHANCES, where only one world is at hand."
              + " Filter BOUNDS(...) on row_lb instead");
    }
    throw AuException.unsupported(
        rel instanceof Recursion ? "WITH RECURSIVE" : Constructs.nameOf(rel));
  }

  /** An operator whose rows have no one source. Only its certain columns still have bounds. */
  private InWorld counted(RelNode written, RelNode rel, Demand demand) {
    int width = Logical.width(rel);
    Map<Integer, Integer> bounds = new HashMap<>();
    for (int column : demand.bounds()) {
      if (Certainty.of(written).bounded().get(column) || outer.readsBounded(written)) {
        throw Demand.refuse(
            demand.reader(), written instanceof SetOp ? "a set operation" : "a group's column");
      }
      bounds.put(column, column);
    }
    if (!demand.key()) {
      return new InWorld(rel, Util.range(width), bounds, List.of());
    }
    List<RexNode> columns = Logical.firstColumns(rel, width);
    columns.add(
        rex.makeOver(
            rex.getTypeFactory().createSqlType(SqlTypeName.BIGINT),
            (SqlAggFunction) Objects.requireNonNull(WindowFunctions.ALL.operator("ROW_NUMBER")),
            List.of(),
            List.of(),
            ImmutableList.of(),
            RexWindowBounds.UNBOUNDED_PRECEDING,
            RexWindowBounds.UNBOUNDED_FOLLOWING,
            false,
            true,
            false,
            false,
            false));
    return new InWorld(Logical.project(rel, columns), Util.range(width), bounds, List.of(width));
  }

  /** The key comes first, since the optimiser keeps the first column where it needs none. */
  private InWorld scan(TableScan scan, Demand demand) {
    List<String> table = scan.getTable().getQualifiedName();
    RelNode rows = new DrawnRows(scan.getTraitSet(), scan, table);
    int width = Logical.width(scan);
    ImmutableBitSet bounded = Certainty.of(scan).bounded();
    RexNode key = Logical.column(rows, width);
    List<RexNode> columns = new ArrayList<>(List.of(key));
    for (String name : scan.getRowType().getFieldNames()) {
      int column = columns.size() - 1;
      RexNode value = Logical.column(rows, column);
      long site = RowKeys.ofName(table + "." + name);
      columns.add(
          bounded.get(column)
              ? sites.draw(value, key, site, "'" + name + "'", rex.makeLiteral(false))
              : value);
    }
    Map<Integer, Integer> bounds = new HashMap<>();
    for (int column : demand.bounds()) {
      bounds.put(column, columns.size());
      columns.add(Logical.column(rows, column));
    }
    return new InWorld(
        Logical.project(rows, columns), Util.range(1, width + 1), bounds, List.of(0));
  }

  private InWorld project(Project project, Demand demand) {
    List<RexNode> written = project.getProjects();
    Demand below = demand.withBounds(ImmutableBitSet.of()).and(written);
    for (int column : demand.bounds()) {
      below = below.andBoundsOf(written.get(column), demand.reader());
    }
    InWorld input = rewrite(project.getInput(), below);
    WorldExpressions expressions = new WorldExpressions(this, project, input);
    List<RexNode> columns = new ArrayList<>();
    for (String name : project.getRowType().getFieldNames()) {
      columns.add(expressions.drawn(written.get(columns.size()), name.contains("$") ? null : name));
    }
    Map<Integer, Integer> bounds = new HashMap<>();
    for (int column : demand.bounds()) {
      bounds.put(column, columns.size());
      columns.add(expressions.bounded(written.get(column), demand.reader()));
    }
    int firstKey = columns.size();
    columns.addAll(Logical.columns(input.rel(), demand.key() ? input.keys() : List.of()));
    return new InWorld(
        Logical.project(input.rel(), columns),
        Util.range(written.size()),
        bounds,
        Util.range(firstKey, columns.size()));
  }

  private static InWorld sort(Sort sort, InWorld input) {
    List<RelFieldCollation> order =
        sort.getCollation().getFieldCollations().stream()
            .map(key -> key.withFieldIndex(input.columns().get(key.getFieldIndex())))
            .toList();
    return input.with(
        LogicalSort.create(input.rel(), RelCollations.of(order), sort.offset, sort.fetch));
  }

  private InWorld join(LogicalJoin join, Demand demand) {
    InWorld left = rewrite(join.getLeft(), onLeft(join, demand));
    InWorld right = rewrite(join.getRight(), onRight(join, demand));
    InWorld pairs =
        left.beside(right, Logical.join(left.rel(), right.rel(), List.of(), JoinRelType.INNER));
    RexNode test = new WorldExpressions(this, join, pairs).drawn(join.getCondition(), null);
    RelNode joined =
        LogicalJoin.create(left.rel(), right.rel(), List.of(), test, Set.of(), join.getJoinType());
    return (join.getJoinType().projectsRight() ? pairs : left).with(joined);
  }

  private InWorld lateral(Correlate lateral, Demand demand) {
    InWorld left =
        rewrite(
            lateral.getLeft(),
            onLeft(lateral, demand).withKey(Demand.makesUncertainty(lateral.getRight())));
    InWorld right =
        outer.within(lateral, left, () -> rewrite(lateral.getRight(), onRight(lateral, demand)));
    ImmutableBitSet.Builder read = ImmutableBitSet.builder().addAll(left.keys());
    lateral.getRequiredColumns().forEach(column -> read.set(left.columns().get(column)));
    return left.beside(
        right,
        lateral.copy(
            lateral.getTraitSet(),
            left.rel(),
            right.rel(),
            lateral.getCorrelationId(),
            read.build(),
            lateral.getJoinType()));
  }

  private static Demand onLeft(BiRel both, Demand demand) {
    ImmutableBitSet left = ImmutableBitSet.range(Logical.width(both.getLeft()));
    return demand.withBounds(demand.bounds().intersect(left));
  }

  private static Demand onRight(BiRel both, Demand demand) {
    int width = Logical.width(both.getLeft());
    return demand.withBounds(demand.bounds().except(ImmutableBitSet.range(width)).shift(-width));
  }

  private RelNode aggregate(Aggregate aggregate) {
    InWorld input = rewrite(aggregate.getInput(), Demand.NONE.withKey(Demand.hasAnyOf(aggregate)));
    return new WorldAggregate(sites, new WorldExpressions(this, aggregate, input), aggregate, input)
        .rewrite();
  }
}
