package org.audb.dialect.internal.compat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;

/** Calcite wants a list of column aliases to name all columns. The rest keep their names here. */
final class ShortAliasLists {
  private ShortAliasLists() {}

  /** A call of AS whose list can grow. */
  private static final class Padded extends SqlBasicCall {
    private List<SqlNode> padding = List.of();

    Padded(SqlCall alias) {
      super(alias.getOperator(), alias.getOperandList(), alias.getParserPosition());
    }

    @Override
    public List<SqlNode> getOperandList() {
      List<SqlNode> all = new ArrayList<>(super.getOperandList());
      all.addAll(padding);
      return all;
    }
  }

  /** Any node but an alias with a list is returned as it is. */
  static @Nullable SqlNode makeRoom(@Nullable SqlNode node) {
    return node instanceof SqlCall call && call.getKind() == SqlKind.AS && call.operandCount() > 2
        ? new Padded(call)
        : node;
  }

  /** Must come before the node itself is validated. */
  static void pad(@Nullable SqlNode node, SqlValidator validator) {
    if (node instanceof Padded alias) {
      alias.padding = unnamed(alias.operand(0), alias.operandCount() - 2, validator);
    } else if (node instanceof SqlWithItem item
        && item.columnList != null
        && !item.recursive.booleanValue()) {
      SqlNodeList names = new SqlNodeList(item.columnList, item.columnList.getParserPosition());
      names.addAll(unnamed(item.query, names.size(), validator));
      item.columnList = names;
    }
  }

  private static List<SqlNode> unnamed(SqlNode table, int named, SqlValidator validator) {
    return Objects.requireNonNull(validator.getNamespace(table))
        .getRowType()
        .getFieldNames()
        .stream()
        .skip(named)
        .<SqlNode>map(name -> new SqlIdentifier(name, table.getParserPosition()))
        .toList();
  }
}
