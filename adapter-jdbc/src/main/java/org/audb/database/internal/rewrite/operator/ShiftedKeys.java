package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.atMost;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.operator.OverlapJoin.Interval;
import org.audb.database.internal.rewrite.operator.PairedFrames.InFrame;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.RunningFolds.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ExpressionRewrite;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.dialect.internal.type.DialectTypeFactory;

/**
 * RANGE frames with offsets. Each row is swept once with its own key, and once with its key shifted
 * to each end of its frame. NULL stays NULL, so the frame of such a key ends at its peers.
 */
final class ShiftedKeys {
  private static final int BUCKET_WIDTH = 8;
  private static final int OWN = 0;

  private final PartitionedRows rows;
  private final BoundedKey key;
  private final StepRows.Series roles;
  private final EndpointSweep sweep;
  private final StepRows output;

  /** The first value is the key itself. All have one type. */
  ShiftedKeys(PartitionedRows rows, BoundedKey key, List<SqlValue> shifts) {
    this.rows = rows;
    this.key = key;
    this.roles = rows.rows().series("role", Sql.ZERO, Sql.number(shifts.size() - 1));
    SqlValue shifted = shifts.get(OWN);
    for (int role = 1; role < shifts.size(); role++) {
      shifted = SqlValue.choose(is(role), shifts.get(role), shifted);
    }
    BoundedKey swept =
        new BoundedKey(shifted.definedIn(roles.rows(), "key"), key.descending(), key.nullsFirst());
    Expr entry = Sql.plus(Sql.times(rows.id(), Sql.number(shifts.size())), roles.number());
    this.sweep =
        new EndpointSweep(
            roles.rows(),
            rows.partition(),
            roles.rows().column("entry", entry),
            List.of(swept),
            List.of());
    this.output = sweep.output().regroup("roles", rows.identity());
  }

  /** The window's key, and that key at each end of the frame that is not unbounded. */
  static List<SqlValue> shifts(RexWindow window, ExpressionRewrite expressions, Target target) {
    RexBuilder builder = new RexBuilder(new DialectTypeFactory());
    RexFieldCollation order = window.orderKeys.get(0);
    RexNode own = order.left;
    if (SqlTypeUtil.isIntType(own.getType())) {
      // A frame may reach beyond the key's type.
      RelDataType wide = builder.getTypeFactory().createSqlType(SqlTypeName.BIGINT);
      own =
          builder.makeAbstractCast(
              builder.getTypeFactory().createTypeWithNullability(wide, own.getType().isNullable()),
              own,
              false);
    }
    List<SqlValue> values = new ArrayList<>(List.of(expressions.value(own, "key")));
    for (RexWindowBound end : List.of(window.getLowerBound(), window.getUpperBound())) {
      if (end.getOffset() != null) {
        if (SqlTypeUtil.isExactNumeric(own.getType())
            && SqlTypeUtil.isApproximateNumeric(end.getOffset().getType())) {
          throw Target.refuse("A DOUBLE as the offset of a RANGE frame over exact numbers");
        }
        boolean up = end.isFollowing() != order.getDirection().isDescending();
        List<RexNode> operands = List.of(own, end.getOffset());
        SqlOperator shift = up ? SqlStdOperatorTable.PLUS : SqlStdOperatorTable.MINUS;
        RexNode call =
            SqlTypeUtil.isNumeric(own.getType())
                ? builder.makeCall(shift, operands)
                : builder.makeCall(own.getType(), shift, operands);
        values.add(expressions.value(call, "reach"));
      } else if (end.isCurrentRow()) {
        values.add(values.get(OWN));
      }
    }
    ValueType type = values.stream().map(SqlValue::type).reduce(SqlValue::commonType).orElseThrow();
    return values.stream().map(value -> value.widenedTo(type, target)).toList();
  }

  /** The frames between two shifted keys. The partitions must be numbered. */
  PairedFrames between(boolean holdsOwnRow) {
    Expr start = rank(OWN, Edge.START);
    Expr guess = rank(OWN, Edge.GUESS);
    Expr end = rank(OWN, Edge.END);
    Target target = output.target();
    Interval reach =
        new Interval(
            output.filter("asking", rows.asks()),
            target.least(rank(1, Edge.START), start),
            target.greatest(rank(2, Edge.END), end));
    OverlapJoin join = new OverlapJoin(new Interval(output, start, end), reach, BUCKET_WIDTH);
    InFrame other =
        new InFrame(
            and(
                atMost(join.fromRight(rank(1, Edge.START)), end),
                atMost(start, join.fromRight(rank(2, Edge.END)))),
            and(
                atMost(join.fromRight(rank(1, Edge.END)), start),
                atMost(end, join.fromRight(rank(2, Edge.START)))),
            and(
                atMost(join.fromRight(rank(1, Edge.GUESS)), guess),
                atMost(guess, join.fromRight(rank(2, Edge.GUESS)))));
    SqlRange range = key.value().range();
    InFrame own =
        holdsOwnRow
            ? new InFrame(TRUE, TRUE, TRUE)
            : new InFrame(range.canNull(), Sql.not(range.canValue()), key.value().guessIsNull());
    // Adding an offset to a huge DOUBLE changes nothing, so its row can be in any of its frames.
    boolean byKey = !holdsOwnRow && range.type().equals(ValueType.DOUBLE);
    return PairedFrames.join(rows, join, byKey ? other : own, other);
  }

  /** The frames from the start of the partition up to one shifted key. */
  MemberFolds upTo(FrameOffsets frame) {
    Expr countsItself = atMost(rank(OWN, Edge.END), rank(1, Edge.START));
    return new OpenFrames(
        rows,
        output,
        frame,
        view(Edge.START, Edge.END, TRUE),
        view(Edge.END, Edge.START, countsItself),
        view(Edge.GUESS, Edge.GUESS, TRUE));
  }

  private OpenFrames.View view(Edge from, Edge at, Expr countsItself) {
    return new OpenFrames.View(
        fold ->
            fold.isZero()
                ? Sql.ZERO
                : read(
                    1,
                    fold.type(),
                    sweep.fold(from, fold.where(is(OWN)), at, Extent.THROUGH_PEERS)),
        countsItself);
  }

  private Expr rank(int role, Edge edge) {
    return read(role, ValueType.BIGINT, sweep.number(edge, true));
  }

  private Expr read(int role, ValueType type, Expr result) {
    return output.take("read", SqlFold.max(type, result).where(is(role)));
  }

  private Expr is(int role) {
    return Sql.equal(roles.number(), Sql.number(role));
  }
}
