package org.audb.dialect.internal.shorthand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Static;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.CommonColumns;
import org.audb.dialect.internal.compat.CorrectedValidator;
import org.audb.dialect.internal.parse.Form;
import org.audb.dialect.internal.parse.Refusal;

/** Lists the columns of a star that has EXCLUDE, REPLACE or RENAME, or stands above a GROUP BY. */
public final class Stars {
  private final SqlSelect select;
  private final CorrectedValidator validator;
  private final SqlNodeList items;
  private final Set<String> names = new HashSet<>();

  private Stars(SqlSelect select, CorrectedValidator validator) {
    this.select = select;
    this.validator = validator;
    this.items = new SqlNodeList(select.getSelectList().getParserPosition());
  }

  /** The FROM clause must have been validated. */
  public static void expand(SqlSelect select, CorrectedValidator validator) {
    SqlNodeList written = select.getSelectList();
    if (written.stream()
        .anyMatch(item -> Form.STAR.matches(item) || (isStar(item) && select.getGroup() != null))) {
      Stars stars = new Stars(select, validator);
      written.forEach(stars::add);
      if (stars.items.isEmpty()) {
        throw new Refusal(Category.INVALID_QUERY, "EXCLUDE leaves no column", written.get(0));
      }
      select.setSelectList(stars.items);
    }
  }

  private static boolean isStar(SqlNode item) {
    return item instanceof SqlIdentifier name && name.isStar();
  }

  private void add(SqlNode item) {
    SqlCall modified = Form.STAR.match(item);
    if (modified != null) {
      addModified(modified);
    } else if (isStar(item)) {
      columnsOf(item).forEach(this::addColumn);
    } else {
      names.add(SqlValidatorUtil.alias(item, items.size()));
      items.add(item);
    }
  }

  private void addModified(SqlCall star) {
    List<StarColumn> columns = columnsOf(star.operand(0));
    Set<StarColumn> used = new HashSet<>();
    Map<StarColumn, StarColumn> changed = new HashMap<>();
    for (SqlNode name : star.<SqlNodeList>operand(1)) {
      find(columns, name, "EXCLUDE", used);
    }
    Set<StarColumn> excluded = Set.copyOf(used);
    for (SqlNode item : star.<SqlNodeList>operand(2)) {
      SqlCall as = (SqlCall) item;
      List<StarColumn> found = find(columns, as.operand(1), "REPLACE", used);
      if (found.size() > 1) {
        throw validator.newValidationError(
            as.operand(1), Static.RESOURCE.columnAmbiguous(found.get(0).name));
      }
      changed.put(found.get(0), new StarColumn(as.operand(0), found.get(0).name));
    }
    for (SqlNode item : star.<SqlNodeList>operand(3)) {
      SqlCall as = (SqlCall) item;
      for (StarColumn column : find(columns, as.operand(0), "RENAME", used)) {
        changed.put(column, new StarColumn(column.value, as.<SqlIdentifier>operand(1).getSimple()));
      }
    }
    columns.stream()
        .filter(column -> !excluded.contains(column))
        .forEach(column -> addColumn(changed.getOrDefault(column, column)));
  }

  private static List<StarColumn> find(
      List<StarColumn> columns, SqlNode name, String clause, Set<StarColumn> used) {
    List<StarColumn> found = columns.stream().filter(column -> column.isCalled(name)).toList();
    if (found.isEmpty()) {
      String written = name instanceof SqlIdentifier id ? String.join(".", id.names) : "this";
      throw new Refusal(
          Category.INVALID_QUERY,
          clause + " names '" + written + "', which is not among the columns of the *",
          name);
    }
    if (!used.addAll(found)) {
      throw new Refusal(
          Category.INVALID_QUERY,
          "The column '" + found.get(0).name + "' is named twice after the *",
          name);
    }
    return found;
  }

  private List<StarColumn> columnsOf(SqlNode star) {
    List<StarColumn> columns = new ArrayList<>();
    for (SqlNode item : validator.expandStar(SqlNodeList.of(star), select, false)) {
      SqlNode value = SqlUtil.stripAs(item);
      if (value instanceof SqlIdentifier column) {
        columns.add(new StarColumn(column, Util.last(column.names)));
      } else {
        // A column of USING, which must be the same expression here as in GROUP BY.
        String name = SqlValidatorUtil.alias(item, 0);
        SqlIdentifier bare = new SqlIdentifier(name, star.getParserPosition());
        SqlNode common = CommonColumns.resolveKey(select, bare, validator);
        columns.add(new StarColumn(common.equals(bare) ? value : common, name));
      }
    }
    return columns;
  }

  /** A name that is taken gets a number, as under a plain star. */
  private void addColumn(StarColumn column) {
    SqlParserPos place = column.value.getParserPosition();
    String name = SqlValidatorUtil.uniquify(column.name, names, SqlValidatorUtil.EXPR_SUGGESTER);
    items.add(
        name.equals(SqlValidatorUtil.alias(column.value))
            ? column.value
            : SqlStdOperatorTable.AS.createCall(
                place, column.value, new SqlIdentifier(name, place)));
  }

  private record StarColumn(SqlNode value, String name) {
    boolean isCalled(SqlNode written) {
      if (!(written instanceof SqlIdentifier id) || !Util.last(id.names).equalsIgnoreCase(name)) {
        return false;
      }
      return id.isSimple()
          || (value instanceof SqlIdentifier column
              && tableOf(column).equalsIgnoreCase(tableOf(id)));
    }

    private static String tableOf(SqlIdentifier column) {
      return column.names.get(column.names.size() - 2);
    }
  }
}
