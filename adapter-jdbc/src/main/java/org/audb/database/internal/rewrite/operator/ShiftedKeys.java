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
import org.audb.database.internal.rewrite.operator.OverlapJoin.Interval;
import org.audb.database.internal.rewrite.operator.PairedFrames.Membership;
import org.audb.database.internal.rewrite.operator.Sweep.Edge;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Running.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.Expressions;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;
import org.audb.dialect.internal.type.DialectTypeFactory;

/**
 * RANGE frames with offsets. Each row is swept once with its own key, and once with its key shifted
 * to each end of its frame. NULL stays NULL, so the frame of such a key ends at its peers.
 */
final class ShiftedKeys {
  private static final int BUCKET_WIDTH = 8;
  private static final int OWN = 0;

  private final Partitions rows;
  private final Key key;
  private final Rows.Series roles;
  private final Sweep sweep;
  private final Rows output;

  /** The first value is the key itself. All have one type. */
  ShiftedKeys(Partitions rows, Key key, List<Value> shifts) {
    this.rows = rows;
    this.key = key;
    this.roles = rows.rows().series("role", Sql.ZERO, Sql.number(shifts.size() - 1));
    Value shifted = shifts.get(OWN);
    for (int role = 1; role < shifts.size(); role++) {
      shifted = Value.choose(is(role), shifts.get(role), shifted);
    }
    Key swept = new Key(shifted.definedIn(roles.rows(), "key"), key.descending(), key.nullsFirst());
    String entry = Sql.plus(Sql.times(rows.id(), Sql.number(shifts.size())), roles.number());
    this.sweep =
        new Sweep(
            roles.rows(),
            rows.partition(),
            roles.rows().column("entry", entry),
            List.of(swept),
            List.of());
    this.output = sweep.output().regroup("roles", rows.identity());
  }

  /** The window's key, and that key at each end of the frame that is not unbounded. */
  static List<Value> shifts(RexWindow window, Expressions expressions, Target target) {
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
    List<Value> values = new ArrayList<>(List.of(expressions.value(own, "key")));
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
    ValueType type = values.stream().map(Value::type).reduce(Value::commonType).orElseThrow();
    return values.stream().map(value -> value.widenedTo(type, target)).toList();
  }

  /** The frames between two shifted keys. The partitions must be numbered. */
  PairedFrames between(boolean holdsOwnRow) {
    String start = rank(OWN, Edge.START);
    String guess = rank(OWN, Edge.GUESS);
    String end = rank(OWN, Edge.END);
    Target target = output.target();
    Interval reach =
        new Interval(
            output.filter("asking", rows.asks()),
            target.least(rank(1, Edge.START), start),
            target.greatest(rank(2, Edge.END), end));
    OverlapJoin join = new OverlapJoin(new Interval(output, start, end), reach, BUCKET_WIDTH);
    Membership other =
        new Membership(
            and(
                atMost(join.fromRight(rank(1, Edge.START)), end),
                atMost(start, join.fromRight(rank(2, Edge.END)))),
            and(
                atMost(join.fromRight(rank(1, Edge.END)), start),
                atMost(end, join.fromRight(rank(2, Edge.START)))),
            and(
                atMost(join.fromRight(rank(1, Edge.GUESS)), guess),
                atMost(guess, join.fromRight(rank(2, Edge.GUESS)))));
    Range range = key.value().range();
    Membership own =
        holdsOwnRow
            ? new Membership(TRUE, TRUE, TRUE)
            : new Membership(range.canNull(), Sql.not(range.canValue()), key.value().guessIsNull());
    // Adding an offset to a huge DOUBLE changes nothing, so its row can be in any of its frames.
    boolean byKey = !holdsOwnRow && range.type().equals(ValueType.DOUBLE);
    return PairedFrames.join(rows, join, byKey ? other : own, other);
  }

  /** The frames from the start of the partition up to one shifted key. */
  Members upTo(Frame frame) {
    String countsItself = atMost(rank(OWN, Edge.END), rank(1, Edge.START));
    return new OpenFrames(
        rows,
        output,
        frame,
        view(Edge.START, Edge.END, TRUE),
        view(Edge.END, Edge.START, countsItself),
        view(Edge.GUESS, Edge.GUESS, TRUE));
  }

  private OpenFrames.View view(Edge from, Edge at, String countsItself) {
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

  private String rank(int role, Edge edge) {
    return read(role, ValueType.BIGINT, sweep.number(edge, true));
  }

  private String read(int role, ValueType type, String result) {
    return output.take("read", Fold.max(type, result).where(is(role)));
  }

  private String is(int role) {
    return Sql.equal(roles.number(), Sql.number(role));
  }
}
