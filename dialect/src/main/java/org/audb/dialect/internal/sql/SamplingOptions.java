package org.audb.dialect.internal.sql;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.audb.core.internal.draw.DrawOptions;
import org.audb.core.internal.draw.Normal;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.ParameterTypes;
import org.audb.dialect.internal.logical.Sampling.Request;

/** The options of WORLDS and CHANCES, which the grammar puts in the select list after the star. */
final class SamplingOptions {
  private static final List<String> NAMES = List.of(Request.LEVEL, Request.WORLDS, Request.SEED);

  private SamplingOptions() {}

  /** Their values by name. A {@code ?} among them is given its type. */
  static Map<String, RexNode> of(
      String form, SqlSelect select, ParameterTypes parameters, RexBuilder rex) {
    Map<String, RexNode> options = new LinkedHashMap<>();
    for (SqlNode item : Util.skip(select.getSelectList())) {
      String name = Objects.requireNonNull(SqlValidatorUtil.alias(item)).toLowerCase(Locale.ROOT);
      if (!NAMES.contains(name)) {
        throw invalid(form + " has no option '" + name + "'; it has level, worlds and seed");
      }
      if (options.put(name, value(name, ((SqlCall) item).operand(0), parameters, rex)) != null) {
        throw invalid("The option " + name + " of " + form + " is given twice");
      }
    }
    return options;
  }

  private static RexNode value(
      String name, SqlNode value, ParameterTypes parameters, RexBuilder rex) {
    if (value instanceof SqlDynamicParam parameter) {
      SqlTypeName type = name.equals(Request.LEVEL) ? SqlTypeName.DOUBLE : SqlTypeName.BIGINT;
      parameters.assign(parameter, rex.getTypeFactory().createSqlType(type));
      return rex.makeDynamicParam(
          Objects.requireNonNull(parameters.of(parameter)), parameter.getIndex());
    }
    if (!(value instanceof SqlNumericLiteral literal)) {
      throw invalid(name + " must be a number or a ?");
    }
    BigDecimal number = literal.getValueAs(BigDecimal.class);
    return switch (name) {
      case Request.LEVEL ->
          rex.makeApproxLiteral(BigDecimal.valueOf(Normal.checkLevel(name, number)));
      case Request.WORLDS ->
          rex.makeBigintLiteral(BigDecimal.valueOf(DrawOptions.checkWorlds(name, number)));
      default -> rex.makeBigintLiteral(BigDecimal.valueOf(DrawOptions.checkSeed(name, number)));
    };
  }

  private static AuException invalid(String message) {
    return new AuException(Category.INVALID_QUERY, message);
  }
}
