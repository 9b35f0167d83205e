package org.audb.calcite;

import com.google.common.collect.ImmutableList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.RelOptTableImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.catalog.EncodedTable;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.type.RowTypes;
import org.audb.planner.internal.rel.UncertainScan;
import org.jspecify.annotations.Nullable;

/** An AU table that shows Calcite its logical columns, and is scanned in the AU convention. */
final class LogicalColumnsTable extends AbstractTable implements TranslatableTable {
  /** Scans count down from here, away from the numbers of the dialect's tables and operators. */
  private static final int FIRST_BINDING = -(1 << 20);

  private static final int BINDINGS = 1 << 29;
  private static final AtomicInteger SCANS = new AtomicInteger();

  /** Calcite plans a statement on its caller's thread, and tells a table nothing about it. */
  private static final ThreadLocal<String> REFUSED = new ThreadLocal<>();

  private final EncodedTable source;

  LogicalColumnsTable(EncodedTable source) {
    this.source = source;
  }

  /** Plans a statement in which a scan of uncertain rows is refused under this name. */
  static <T> T withoutGuessing(String construct, Supplier<T> planning) {
    REFUSED.set(construct);
    try {
      return planning.get();
    } finally {
      REFUSED.remove();
    }
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return RowTypes.logical(factory, source.heading());
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return source.getJdbcTableType();
  }

  @Override
  public <C> @Nullable C unwrap(Class<C> wanted) {
    return wanted.equals(EncodedTable.class) ? wanted.cast(source) : super.unwrap(wanted);
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    Heading heading = source.heading();
    String refused = REFUSED.get();
    if (refused != null && heading.uncertain()) {
      throw AuException.unsupported(refused);
    }
    int binding = FIRST_BINDING - Math.floorMod(SCANS.getAndIncrement(), BINDINGS);
    Snapshot snapshot = new Snapshot(new StoredTable(rows(source), heading, binding));
    return snapshot.toRel(
        context,
        RelOptTableImpl.create(
            table.getRelOptSchema(),
            table.getRowType(),
            snapshot,
            ImmutableList.copyOf(table.getQualifiedName())));
  }

  /** A view is scanned like a table that holds its answer. */
  private static RelationTable rows(EncodedTable table) {
    return table instanceof RelationTable stored
        ? stored
        : new RelationTable() {
          @Override
          public NamedRelation load() {
            return table.load();
          }
        };
  }

  /** The table as one plan found it. Calcite asks the table of a scan for a scan again. */
  private static final class Snapshot extends AbstractTable implements TranslatableTable {
    private final StoredTable table;

    Snapshot(StoredTable table) {
      this.table = table;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory factory) {
      return table.getRowType(factory);
    }

    @Override
    public <C> @Nullable C unwrap(Class<C> wanted) {
      return wanted.equals(StoredTable.class) ? wanted.cast(table) : super.unwrap(wanted);
    }

    @Override
    public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable scanned) {
      RelOptCluster cluster = context.getCluster();
      return new UncertainScan(cluster, cluster.traitSetOf(AuConvention.INSTANCE), scanned);
    }
  }
}
