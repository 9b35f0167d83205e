package org.audb.planner.internal.sql;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/** One parsed and validated statement: the query itself, or the text of a view. */
final class Statement {
  private final DialectValidator validator;
  private final Map<Integer, SqlDynamicParam> parameters = new TreeMap<>();
  private final @Nullable SqlExplain explain;
  private final SqlNode query;

  Statement(String sql, DialectValidator validator) {
    this.validator = validator;
    SqlNode parsed = DialectParser.parse(sql);
    explain = parsed instanceof SqlExplain wrapper ? wrapper : null;
    SqlNode body = explain == null ? parsed : explain.getExplicandum();
    if (!body.isA(SqlKind.QUERY)) {
      throw readOnly(body.getKind().name().replace('_', ' '));
    }
    survey(body, 1);
    query = validator.validate(body);
  }

  static AuException readOnly(String statement) {
    return new AuException(
        Category.UNSUPPORTED,
        statement + " is not supported: the database is read-only, and runs queries and EXPLAIN");
  }

  /** Whether the statement can be the body of a view. */
  boolean isPlainQuery() {
    return explain == null && parameters.isEmpty();
  }

  /** Converts the statement; each call makes new operators. */
  LogicalQuery convert() {
    RelNode plan = validator.newConverter().convertNested(query);
    List<RelDataType> types = parameters.values().stream().map(this::typeOf).toList();
    return new LogicalQuery(
        plan, validator.rowTypeOf(query, plan), SqlToRelConverter.isOrdered(query), types, explain);
  }

  private RelDataType typeOf(SqlDynamicParam parameter) {
    RelDataType type = validator.getValidatedNodeTypeIfKnown(parameter);
    return type == null ? validator.getTypeFactory().createSqlType(SqlTypeName.ANY) : type;
  }

  /** Finds the parameters, and refuses a tree that is too deep. */
  private void survey(@Nullable SqlNode node, int depth) {
    SqlLimits.check(depth, SqlLimits.MAX_DEPTH, "The SQL chains more than %s operators");
    if (node instanceof SqlDynamicParam parameter) {
      parameters.put(parameter.getIndex(), parameter);
    } else if (node instanceof SqlCall call) {
      call.getOperandList().forEach(operand -> survey(operand, depth + 1));
    } else if (node instanceof SqlNodeList list) {
      list.forEach(item -> survey(item, depth));
    }
  }
}
