package org.audb.dialect.internal.compat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.JoinConditionType;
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
import org.apache.calcite.util.Static;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the bare name of a column that USING or NATURAL joins on. Calcite does so only in some
 * clauses, and only for two tables.
 */
public final class CommonColumns extends SqlShuttle {
  private static final int NATURAL = 1;
  private static final int CONDITION_KIND = 4;
  private static final int CONDITION = 5;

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
  public static SqlNode resolveKey(SqlSelect select, SqlNode key, CorrectedValidator validator) {
    return select.getFrom() instanceof SqlJoin join && validator.hasCommonColumns()
        ? Objects.requireNonNull(key.accept(new CommonColumns(validator, join)))
        : key;
  }

  /** The same for an ON clause. */
  static void resolveIn(SqlJoin join, CorrectedValidator validator) {
    if (join.getConditionType() == JoinConditionType.ON && validator.hasCommonColumns()) {
      join.setOperand(CONDITION, new CommonColumns(validator, join).resolve(join.getCondition()));
    }
  }

  /**
   * What the USING or NATURAL of a validated join asks, or null if it has neither. Where a side is
   * a join itself, Calcite would compare that side's first column of the name.
   */
  static @Nullable SqlNode condition(SqlJoin join, CorrectedValidator validator) {
    SqlParserPos place = join.getParserPosition();
    CommonColumns columns = new CommonColumns(validator, join);
    List<SqlNode> tests = new ArrayList<>();
    for (String common :
        Objects.requireNonNullElse(validator.usingNames(join), List.<String>of())) {
      SqlIdentifier name = new SqlIdentifier(common, place);
      List<SqlNode> sides = new ArrayList<>();
      for (SqlNode side : List.of(join.getLeft(), join.getRight())) {
        List<SqlNode> sources = columns.sources(side, name);
        if (sources.isEmpty()) {
          return null;
        }
        if (sources.size() > 1) {
          throw validator.newValidationError(join, Static.RESOURCE.columnAmbiguous(common));
        }
        sides.addAll(sources);
      }
      tests.add(SqlStdOperatorTable.EQUALS.createCall(place, sides));
    }
    return tests.stream()
        .reduce((some, next) -> SqlStdOperatorTable.AND.createCall(place, some, next))
        .orElse(null);
  }

  /** What a name can mean on the left side of a join. More than one meaning is an ambiguity. */
  public static List<SqlNode> onLeft(
      SqlJoin join, SqlIdentifier name, CorrectedValidator validator) {
    return new CommonColumns(validator, join).sources(join.getLeft(), name);
  }

  public static void setCondition(
      SqlJoin join, SqlNode natural, SqlNode kind, @Nullable SqlNode condition) {
    join.setOperand(NATURAL, natural);
    join.setOperand(CONDITION_KIND, kind);
    join.setOperand(CONDITION, condition);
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
