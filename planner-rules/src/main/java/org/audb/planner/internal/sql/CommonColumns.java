package org.audb.planner.internal.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the bare name of a column that USING or NATURAL joins on. Calcite does so only in some
 * clauses, and only for two tables.
 */
final class CommonColumns extends SqlShuttle {
  private final CorrectedValidator validator;
  private final SqlJoin from;

  private CommonColumns(CorrectedValidator validator, SqlJoin from) {
    this.validator = validator;
    this.from = from;
  }

  /** Changes a SELECT whose FROM is validated in place, but for its ORDER BY. */
  static void resolveIn(SqlSelect select, CorrectedValidator validator) {
    if (!(select.getFrom() instanceof SqlJoin join) || !validator.hasCommonColumns()) {
      return;
    }
    CommonColumns columns = new CommonColumns(validator, join);
    SqlNodeList items = select.getSelectList();
    for (int index = 0; index < items.size(); index++) {
      SqlNode item = items.get(index);
      SqlNode resolved = Objects.requireNonNull(columns.resolve(item));
      boolean losesName = item instanceof SqlIdentifier && resolved instanceof SqlCall;
      items.set(
          index,
          losesName
              ? SqlStdOperatorTable.AS.createCall(item.getParserPosition(), resolved, item)
              : resolved);
    }
    select.setWhere(columns.resolve(select.getWhere()));
    select.setGroupBy((SqlNodeList) columns.resolve(select.getGroup()));
    select.setHaving(columns.resolve(select.getHaving()));
    select.setQualify(columns.resolve(select.getQualify()));
  }

  /** The same for a key of ORDER BY that is not the name of a selected column. */
  static SqlNode resolveKey(SqlSelect select, SqlNode key, CorrectedValidator validator) {
    return select.getFrom() instanceof SqlJoin join && validator.hasCommonColumns()
        ? Objects.requireNonNull(key.accept(new CommonColumns(validator, join)))
        : key;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.getKind() == SqlKind.AS) {
      call.setOperand(0, resolve(call.operand(0)));
      return call;
    }
    return call.isA(SqlKind.QUERY) ? call : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    List<SqlNode> sources =
        name.isSimple() && isCommon(from, name) ? sources(from, name) : List.of();
    return sources.size() == 1 ? sources.get(0) : name;
  }

  private @Nullable SqlNode resolve(@Nullable SqlNode node) {
    return node == null ? null : node.accept(this);
  }

  private boolean isCommon(SqlNode item, SqlIdentifier name) {
    return item instanceof SqlJoin join
        && (joinsOn(join, name)
            || isCommon(join.getLeft(), name)
            || isCommon(join.getRight(), name));
  }

  private boolean joinsOn(SqlJoin join, SqlIdentifier name) {
    List<String> common = validator.usingNames(join);
    return common != null && common.stream().anyMatch(name.getSimple()::equalsIgnoreCase);
  }

  /** What the name can mean in an item of FROM. More than one meaning is an ambiguity. */
  private List<SqlNode> sources(SqlNode item, SqlIdentifier name) {
    SqlParserPos place = name.getParserPosition();
    if (!(item instanceof SqlJoin join)) {
      SqlValidatorNamespace table = validator.getNamespace(item);
      String alias = SqlValidatorUtil.alias(item);
      return table == null || alias == null || table.field(name.getSimple()) == null
          ? List.of()
          : List.of(new SqlIdentifier(List.of(alias, name.getSimple()), place));
    }
    List<SqlNode> left = sources(join.getLeft(), name);
    List<SqlNode> right = sources(join.getRight(), name);
    List<SqlNode> both = new ArrayList<>(left);
    both.addAll(right);
    if (!joinsOn(join, name) || both.size() != 2) {
      return both;
    }
    return switch (join.getJoinType()) {
      case RIGHT -> right;
      case FULL -> {
        SqlCall either = SqlStdOperatorTable.COALESCE.createCall(place, both);
        yield List.of(either.getOperator().rewriteCall(validator, either));
      }
      default -> left;
    };
  }
}
