package org.audb.dialect.internal.worlds;

import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.dialect.internal.function.ChanceFunctions;

/** Writes the calls that draw. A site stands for one stored column, or one call in the text. */
final class Sites {
  private final RexBuilder rex;
  private final boolean hasLevel;

  /**
   * Each use of a view or WITH item is converted anew from one parse tree, so its calls are known
   * again by the very object that holds their place in the text.
   */
  private final IdentityHashMap<Object, Long> numbers = new IdentityHashMap<>();

  Sites(RexBuilder rex, boolean hasLevel) {
    this.rex = rex;
    this.hasLevel = hasLevel;
  }

  /** The site of a call. */
  long of(Object call, SqlParserPos place) {
    Object identity = place.getLineNum() == 0 ? call : place;
    return numbers.computeIfAbsent(identity, unseen -> (long) numbers.size());
  }

  RexNode draw(RexNode value, RexNode key, long site, String name, RexNode flat) {
    RelDataType type = value.getType();
    RexNode cells =
        hasLevel && SqlTypeUtil.isNumeric(type)
            ? rex.ensureType(Retyping.real(rex, type), value, true)
            : value;
    return rex.makeCall(
        ChanceFunctions.DRAW, List.of(cells, key, literal(site), rex.makeLiteral(name), flat));
  }

  RexNode drawTruth(RexCall withChance, RexNode key, long site) {
    return rex.makeCall(
        ChanceFunctions.DRAW_TRUTH, withChance, key, literal(site), withChance.operands.get(0));
  }

  RexNode uniform(RexNode key, long site) {
    return rex.makeCall(ChanceFunctions.UNIFORM, key, literal(site));
  }

  /** One key for all the parts. */
  RexNode key(List<RexNode> parts) {
    RelDataType first = parts.get(0).getType();
    return parts.size() == 1 && first.getSqlTypeName() == SqlTypeName.BIGINT && !first.isNullable()
        ? parts.get(0)
        : rex.makeCall(ChanceFunctions.KEY, parts);
  }

  private RexNode literal(long site) {
    return rex.makeBigintLiteral(BigDecimal.valueOf(site));
  }
}
