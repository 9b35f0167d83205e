package org.audb.dialect.internal.compat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Types a {@code ?} where Calcite cannot. It goes by number, since Calcite copies the node when it
 * writes out COALESCE and its like.
 */
public final class ParameterTypes {
  private static final Set<String> TEXT_CALLS = Set.of("||", "CONCAT", "CONCAT_WS");
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%");
  private static final Set<String> OF_ONE_TYPE =
      Set.of("UNCERTAIN", "GREATEST", "LEAST", "NVL", "IFNULL");

  private final RelDataTypeFactory factory;
  private final Map<Integer, RelDataType> types = new HashMap<>();

  public ParameterTypes(RelDataTypeFactory factory) {
    this.factory = factory;
  }

  /** Null for any node but a parameter that has been typed here. */
  public @Nullable RelDataType of(SqlNode node) {
    return node instanceof SqlDynamicParam parameter ? types.get(parameter.getIndex()) : null;
  }

  /** Types the node if it is a parameter. */
  public void assign(@Nullable SqlNode node, RelDataType type) {
    if (node instanceof SqlDynamicParam parameter) {
      types.putIfAbsent(parameter.getIndex(), factory.createTypeWithNullability(type, true));
    }
  }

  /** Types the parameters among the operands of a call, from the other operands. */
  public void inferAmong(SqlCall call, SqlValidatorScope scope) {
    List<@Nullable SqlNode> peers = new ArrayList<>();
    if (call instanceof SqlCase choice) {
      peers.addAll(choice.getThenOperands());
      peers.add(choice.getElseOperand());
    } else {
      peers.addAll(call.getOperandList());
    }
    peers.replaceAll(
        peer ->
            peer instanceof SqlCall cast && cast.getKind() == SqlKind.CAST_NOT_NULL
                ? cast.operand(0)
                : peer);
    if (peers.stream().noneMatch(SqlDynamicParam.class::isInstance)) {
      return;
    }
    String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
    if (TEXT_CALLS.contains(name)) {
      peers.forEach(peer -> assign(peer, factory.createSqlType(SqlTypeName.VARCHAR)));
    } else if (call instanceof SqlCase || OF_ONE_TYPE.contains(name) || ARITHMETIC.contains(name)) {
      RelDataType common = commonType(peers, scope);
      if (common != null && (SqlTypeUtil.isNumeric(common) || !ARITHMETIC.contains(name))) {
        peers.forEach(peer -> assign(peer, common));
      }
    }
  }

  private @Nullable RelDataType commonType(List<@Nullable SqlNode> peers, SqlValidatorScope scope) {
    List<RelDataType> known = new ArrayList<>();
    for (SqlNode peer : peers) {
      if (peer != null && !(peer instanceof SqlDynamicParam)) {
        known.add(scope.getValidator().deriveType(scope, peer));
      }
    }
    known.removeIf(
        type -> SqlTypeUtil.isNull(type) || type.getSqlTypeName() == SqlTypeName.UNKNOWN);
    RelDataType common = known.isEmpty() ? null : factory.leastRestrictive(known);
    return common != null && SqlTypeUtil.isCharacter(common)
        ? factory.createSqlType(SqlTypeName.VARCHAR)
        : common;
  }
}
