package org.audb.dialect.internal.shorthand;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Static;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.dialect.internal.parse.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Puts the expression of an alias where a later item of the select list, WHERE or HAVING uses it. A
 * column of that name wins, also one of an outer query.
 */
public final class Aliases extends SqlShuttle {
  private final SqlValidatorScope from;
  private final ListMultimap<String, SqlNode> known =
      MultimapBuilder.treeKeys(String.CASE_INSENSITIVE_ORDER).arrayListValues().build();
  private boolean inHaving;
  private boolean used;

  private Aliases(SqlValidatorScope from) {
    this.from = from;
  }

  /** Returns whether any alias was used. The FROM clause must have been validated. */
  public static boolean writeOut(SqlSelect select, SqlValidatorScope from) {
    Aliases aliases = new Aliases(from);
    SqlNodeList items = new SqlNodeList(select.getSelectList().getParserPosition());
    for (SqlNode item : select.getSelectList()) {
      SqlNode written = Objects.requireNonNull(aliases.replaceIn(item));
      if (item.getKind() == SqlKind.AS) {
        aliases.known.put(SqlValidatorUtil.alias(item, 0), SqlUtil.stripAs(written));
      } else if (item instanceof SqlIdentifier && !written.equals(item)) {
        written = SqlStdOperatorTable.AS.createCall(item.getParserPosition(), written, item);
      }
      items.add(written);
    }
    select.setSelectList(items);
    select.setWhere(aliases.replaceIn(select.getWhere()));
    aliases.inHaving = true;
    select.setHaving(aliases.replaceIn(select.getHaving()));
    return aliases.used;
  }

  private @Nullable SqlNode replaceIn(@Nullable SqlNode node) {
    return node == null || known.isEmpty() ? node : node.accept(this);
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY) || call.getKind() == SqlKind.LAMBDA) {
      return call;
    }
    CallCopyingArgHandler copy = new CallCopyingArgHandler(call, false);
    call.getOperator().acceptCall(this, call, true, copy);
    return copy.result();
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    SqlValidator validator = from.getValidator();
    List<SqlNode> values = name.isSimple() ? known.get(name.getSimple()) : List.of();
    if (values.isEmpty()
        || validator.makeNullaryCall(name) != null
        || !from.findQualifyingTableNames(
                name.getSimple(), name, validator.getCatalogReader().nameMatcher())
            .isEmpty()) {
      return name;
    }
    if (values.size() > 1) {
      throw validator.newValidationError(name, Static.RESOURCE.columnAmbiguous(name.getSimple()));
    }
    if (!inHaving && SqlUtil.containsCall(values.get(0), Aliases::draws)) {
      throw new Refusal(
          Category.UNSUPPORTED,
          "The alias '"
              + name.getSimple()
              + "' would draw a new random value here; compute it in a subquery",
          name);
    }
    used = true;
    return values.get(0);
  }

  private static boolean draws(SqlCall call) {
    return ScalarFunctions.draws(call.getOperator());
  }
}
