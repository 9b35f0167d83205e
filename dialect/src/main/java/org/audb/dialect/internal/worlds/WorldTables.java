package org.audb.dialect.internal.worlds;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Sampling;
import org.audb.dialect.internal.logical.Sampling.Form;
import org.audb.dialect.internal.logical.Sampling.Request;

/** Makes the plans of WORLDS and CHANCES, and decides their columns. */
public final class WorldTables {
  public static final String CHANCE = "chance";
  public static final String LOW_SUFFIX = "_p05";
  public static final String HIGH_SUFFIX = "_p95";
  private static final String POSITION = "row_pos";

  private final Form form;
  private final RelDataTypeFactory factory;
  private final RelDataTypeFactory.Builder row;
  private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private WorldTables(Form form, RelDataTypeFactory factory, List<String> own) {
    this.form = form;
    this.factory = factory;
    row = factory.builder();
    names.addAll(own);
  }

  /** The form over a query, whose columns have the given names. */
  public static RelNode of(
      Form form, Map<String, RexNode> options, RelNode query, List<String> names, boolean ordered) {
    RelNode inWorld = new WorldRewriter(query, options.containsKey(Request.LEVEL)).whole(query);
    ImmutableBitSet keys =
        ImmutableBitSet.range(names.size()).except(Certainty.of(query).bounded());
    Request request = new Request(form, options, keys.union(groupKeys(query)).toList(), ordered);
    RelDataType type =
        new WorldTables(form, query.getCluster().getTypeFactory(), names)
            .columns(request, names, RelOptUtil.getFieldTypeList(inWorld.getRowType()));
    return new Sampling(query.getCluster().traitSet(), inWorld, request, type);
  }

  /** The columns that are keys of the last GROUP BY or DISTINCT, or follow from those. */
  private static ImmutableBitSet groupKeys(RelNode rel) {
    if (rel instanceof Aggregate aggregate) {
      return ImmutableBitSet.range(aggregate.getGroupCount());
    }
    if (rel instanceof SetOp set && !set.all) {
      return ImmutableBitSet.range(Logical.width(rel));
    }
    if (rel instanceof Filter || rel instanceof Sort) {
      return groupKeys(rel.getInput(0));
    }
    ImmutableBitSet.Builder keys = ImmutableBitSet.builder();
    if (rel instanceof Project project) {
      ImmutableBitSet below = groupKeys(project.getInput());
      Certainty apartFromKeys =
          new Certainty(true, Certainty.of(project.getInput()).bounded().except(below));
      for (int column = 0; column < Logical.width(rel); column++) {
        if (!below.isEmpty() && !apartFromKeys.isBounded(project.getProjects().get(column))) {
          keys.set(column);
        }
      }
    }
    return keys.build();
  }

  private RelDataType columns(Request request, List<String> own, List<RelDataType> types) {
    RelDataType count = factory.createSqlType(SqlTypeName.BIGINT);
    if (form == Form.WORLDS) {
      add("world", count);
    }
    for (int column = 0; column < own.size(); column++) {
      row.add(own.get(column), types.get(column));
    }
    if (form == Form.CHANCES) {
      add(CHANCE, factory.createSqlType(SqlTypeName.DOUBLE));
      for (int column = 0; column < own.size(); column++) {
        if (!request.keys().contains(column)) {
          addPercentiles(own.get(column), types.get(column));
        }
      }
    }
    if (request.ordered()) {
      String position = POSITION;
      for (int number = 2; names.contains(position); number++) {
        position = POSITION + number;
      }
      add(position, count);
      if (form == Form.CHANCES) {
        addPercentiles(position, count);
      }
    }
    return row.build();
  }

  private void addPercentiles(String name, RelDataType type) {
    add(name + LOW_SUFFIX, type);
    add(name + HIGH_SUFFIX, type);
  }

  private void add(String name, RelDataType type) {
    if (!names.add(name)) {
      throw new AuException(
          Category.INVALID_QUERY,
          "%s adds a column '%s', and that name is taken; give the query's column an alias with AS"
              .formatted(form, name));
    }
    row.add(name, type);
  }
}
