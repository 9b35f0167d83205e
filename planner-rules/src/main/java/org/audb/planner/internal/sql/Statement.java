package org.audb.planner.internal.sql;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.audb.planner.internal.parse.DialectParser;
import org.audb.planner.internal.parse.SqlLimits;
import org.jspecify.annotations.Nullable;

/** One parsed and validated statement: the query itself, or the text of a view. */
final class Statement {
  private final String sql;
  private final DialectValidator validator;
  private final Map<Integer, SqlDynamicParam> parameters = new TreeMap<>();
  private final @Nullable SqlExplain explain;
  private final SqlNode query;

  Statement(String sql, DialectValidator validator) {
    this.validator = validator;
    this.sql = sql;
    SqlNode parsed = DialectParser.parse(sql);
    explain = parsed instanceof SqlExplain wrapper ? wrapper : null;
    SqlNode body = explain == null ? parsed : explain.getExplicandum();

    survey(body, 1);
    query = located(() -> validator.validate(body));
  }

  /** Whether the statement can be the body of a view. */
  boolean isPlainQuery() {
    return explain == null && parameters.isEmpty();
  }

  /** Converts the statement; each call makes new operators. */
  LogicalQuery convert() {
    RelNode plan = located(() -> validator.newConverter().convertNested(query));
    List<RelDataType> types = parameters.values().stream().map(this::typeOf).toList();
    return new LogicalQuery(
        plan, validator.rowTypeOf(query, plan), SqlToRelConverter.isOrdered(query), types, explain);
  }

  private <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (CalciteContextException e) {
      throw new ValidationErrors(sql, validator).explain(e);
    }
  }

  private RelDataType typeOf(SqlDynamicParam parameter) {
    RelDataType type = validator.getValidatedNodeTypeIfKnown(parameter);
    return type == null ? validator.getTypeFactory().createSqlType(SqlTypeName.ANY) : type;
  }

  /** Finds the parameters, and refuses a tree that is too deep. */
  private void survey(@Nullable SqlNode node, int depth) {
    SqlLimits.checkDepth(depth);
    if (node instanceof SqlDynamicParam parameter) {
      parameters.put(parameter.getIndex(), parameter);
    } else if (node instanceof SqlCall call) {
      call.getOperandList().forEach(operand -> survey(operand, depth + 1));
    } else if (node instanceof SqlNodeList list) {
      list.forEach(item -> survey(item, depth));
    }
  }
}
