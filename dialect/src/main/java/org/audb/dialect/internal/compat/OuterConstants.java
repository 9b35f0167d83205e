package org.audb.dialect.internal.compat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlPrefixOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.util.SqlVisitor;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/**
 * Lets a subquery use an outer column beside an aggregate, as in {@code (SELECT MAX(s.v) - r.v FROM
 * s)}. Calcite would demand that it be grouped, so it is wrapped in a call that the check skips.
 */
public final class OuterConstants extends SqlShuttle {
  public static final SqlOperator CONSTANT =
      new SqlPrefixOperator(
          "$CONSTANT", SqlKind.OTHER, 80, ReturnTypes.ARG0, null, OperandTypes.ANY) {
        @Override
        public RelDataType deriveType(
            SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
          return validator.deriveType(scope, call.operand(0));
        }

        @Override
        public <R> void acceptCall(
            SqlVisitor<R> visitor,
            SqlCall call,
            boolean onlyExpressions,
            SqlBasicVisitor.ArgHandler<R> handler) {
          if (!onlyExpressions) {
            super.acceptCall(visitor, call, false, handler);
          }
        }
      };

  private final SelectScope scope;

  /** A name in GROUP BY must stay as it is written there, and an alias is no outer column. */
  private final Set<String> reserved = new HashSet<>();

  private OuterConstants(SelectScope scope) {
    this.scope = scope;
  }

  /** Wraps the outer columns of an aggregate query whose FROM clause has been validated. */
  public static void wrap(SqlSelect select, SelectScope scope) {
    OuterConstants wrapper = new OuterConstants(scope);
    namesIn(select.getGroup()).forEach(name -> wrapper.reserved.add(folded(name)));
    SqlNodeList items = select.getSelectList();
    List<String> aliases = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      SqlNode item = items.get(index);
      boolean named = item.getKind() == SqlKind.AS;
      SqlNode value = named ? ((SqlCall) item).operand(0) : item;
      SqlNode wrapped = value.accept(wrapper);
      String alias = SqlValidatorUtil.alias(item);
      if (wrapped != null && !wrapped.equals(value)) {
        items.set(index, alias == null ? wrapped : SqlValidatorUtil.addAlias(wrapped, alias));
      }
      if (named && alias != null) {
        aliases.add(alias.toUpperCase(Locale.ROOT));
      }
    }
    wrapper.reserved.addAll(aliases);
    SqlNode having = select.getHaving();
    select.setHaving(having == null ? null : having.accept(wrapper));
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (GroupedColumns.isAggregateCall(call)) {
      requireOwnColumn(call);
    }
    boolean opaque =
        call.isA(SqlKind.QUERY)
            || call.getKind() == SqlKind.OVER
            || GroupedColumns.isAggregateCall(call)
            || call.getOperator().equals(CONSTANT);
    return opaque ? call : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    return name.isStar() || reserved.contains(folded(name)) || !isOuter(name)
        ? name
        : CONSTANT.createCall(name.getParserPosition(), name);
  }

  /** SQL gives such a call to the outer query, and Calcite would silently give it to this one. */
  private void requireOwnColumn(SqlCall call) {
    List<SqlIdentifier> names = namesIn(call);
    if (!names.isEmpty() && names.stream().allMatch(name -> !name.isStar() && isOuter(name))) {
      throw new AuException(
          Category.UNSUPPORTED,
          "An aggregate of nothing but outer columns, such as '"
              + names.get(0)
              + "', is not supported in a subquery; compute it in the outer query");
    }
  }

  private static List<SqlIdentifier> namesIn(@Nullable SqlNode node) {
    if (node instanceof SqlIdentifier name) {
      return List.of(name);
    }
    List<SqlIdentifier> names = new ArrayList<>();
    if (node instanceof SqlNodeList list) {
      list.forEach(item -> names.addAll(namesIn(item)));
    } else if (node instanceof SqlCall call) {
      call.getOperandList().forEach(operand -> names.addAll(namesIn(operand)));
    }
    return names;
  }

  private boolean isOuter(SqlIdentifier name) {
    try {
      return !scope.getChildren().contains(scope.fullyQualify(name).namespace);
    } catch (CalciteContextException e) {
      return false; // It is no column. Validation will say what it is.
    }
  }

  private static String folded(SqlIdentifier name) {
    return String.join(".", name.names).toUpperCase(Locale.ROOT);
  }
}
