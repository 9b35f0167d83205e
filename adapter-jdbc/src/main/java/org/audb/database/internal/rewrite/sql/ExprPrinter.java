package org.audb.database.internal.rewrite.sql;

import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.audb.core.internal.value.ValueText;
import org.audb.database.internal.rewrite.sql.WindowClause.FrameClause;

/** Writes expressions for one engine. What it writes can be an operand without further brackets. */
public final class ExprPrinter {
  /** The alias of the table that a step reads. */
  static final String TABLE = "t";

  private final Target target;
  private final Function<StepRows, String> steps;

  /** For expressions that are part of no statement of steps. */
  public ExprPrinter(Target target) {
    this(
        target,
        rows -> {
          throw new IllegalStateException("There are no steps to look up");
        });
  }

  /** {@code steps} names the last step of some rows. */
  ExprPrinter(Target target, Function<StepRows, String> steps) {
    this.target = target;
    this.steps = steps;
  }

  /** A table, with the alias that its columns are printed under. */
  public String table(List<String> path) {
    return path.stream().map(target::identifier).collect(Collectors.joining(".")) + " " + TABLE;
  }

  public String print(Expr node) {
    if (node instanceof Expr.Unary unary) {
      return printUnary(unary, print(unary.operand()));
    }
    if (node instanceof Expr.Infix infix) {
      return "(" + join(infix.operands(), " " + infix.operator().symbol() + " ") + ")";
    }
    if (node instanceof Expr.Junction junction) {
      return "(" + join(junction.operands(), junction.all() ? " AND " : " OR ") + ")";
    }
    if (node instanceof Expr.When first) {
      return printCase(first);
    }
    if (node instanceof Expr.FunctionCall call) {
      return call.function() + "(" + list(call.operands()) + ")";
    }
    if (node instanceof Expr.StandardCall call) {
      List<String> operands = call.operands().stream().map(this::print).toList();
      return "(" + target.spelling().call(call.function(), operands) + ")";
    }
    if (node instanceof Expr.WindowedCall call) {
      return print(call.call()) + " OVER (" + printWindow(call.window()) + ")";
    }
    if (node instanceof Expr.Trim trim) {
      return "TRIM(" + trim.ends() + " " + join(trim.operands(), " FROM ") + ")";
    }
    if (node instanceof Expr.LikeMatch like) {
      String escape = target.string(like.escape());
      return "(" + join(like.operands(), " LIKE ") + " ESCAPE " + escape + ")";
    }
    return printLeaf(node);
  }

  /** The expressions, with commas between them. */
  public String list(Collection<? extends Expr> nodes) {
    return join(nodes, ", ");
  }

  /** The keys of an ORDER BY, each after a qualifier, which may be empty. */
  String order(String qualifier, List<OrderItem> keys) {
    StringJoiner text = new StringJoiner(", ");
    for (OrderItem key : keys) {
      String nulls = key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST";
      text.add(qualifier + print(key.column()) + (key.descending() ? " DESC" : "") + nulls);
    }
    return text.toString();
  }

  private String join(Collection<? extends Expr> nodes, String separator) {
    return nodes.stream().map(this::print).collect(Collectors.joining(separator));
  }

  private String printLeaf(Expr node) {
    if (node instanceof Expr.StepColumn column) {
      return column.name();
    }
    if (node instanceof Expr.TableColumn column) {
      return TABLE + "." + target.identifier(column.name());
    }
    if (node instanceof Expr.ScalarLookup lookup) {
      return "(SELECT " + print(lookup.column()) + " FROM " + steps.apply(lookup.row()) + ")";
    }
    if (node instanceof Expr.Parameter) {
      return "?";
    }
    if (node instanceof Expr.Numeral number) {
      String digits = number.value().toPlainString();
      return number.value().signum() < 0 ? "(" + digits + ")" : digits;
    }
    if (node instanceof Expr.Quoted string) {
      return target.string(string.text());
    }
    if (node instanceof Expr.TemporalLiteral moment) {
      return moment.type() + " " + target.string(ValueText.plain(moment.type(), moment.value()));
    }
    if (node instanceof Expr.IntervalLiteral interval) {
      return "INTERVAL '" + interval.amount() + "' " + interval.unit();
    }
    return ((Expr.Keyword) node).name();
  }

  private String printUnary(Expr.Unary node, String operand) {
    if (node instanceof Expr.Cast cast) {
      return "CAST(" + operand + " AS " + target.spelling().typeName(cast.type()) + ")";
    }
    if (node instanceof Expr.EngineCast cast) {
      StringJoiner sizes = new StringJoiner(", ", "(", ")").setEmptyValue("");
      cast.sizes().forEach(size -> sizes.add(size.toString()));
      return "CAST(" + operand + " AS " + cast.typeName() + sizes + ")";
    }
    if (node instanceof Expr.Collate text) {
      return "(" + operand + " COLLATE " + target.identifier(text.collation()) + ")";
    }
    if (node instanceof Expr.Extract extract) {
      return "EXTRACT(" + extract.field() + " FROM " + operand + ")";
    }
    if (node instanceof Expr.IsNull) {
      return "(" + operand + " IS NULL)";
    }
    if (node instanceof Expr.DistinctArgument) {
      return "DISTINCT " + operand;
    }
    return (node instanceof Expr.Not ? "(NOT " : "(- ") + operand + ")";
  }

  private String printCase(Expr.When first) {
    StringBuilder text = new StringBuilder("CASE");
    Expr rest = first;
    while (rest instanceof Expr.When branch) {
      text.append(" WHEN ").append(print(branch.condition()));
      text.append(" THEN ").append(print(branch.value()));
      rest = branch.otherwise();
    }
    return text + (rest == null ? "" : " ELSE " + print(rest)) + " END";
  }

  private String printWindow(WindowClause window) {
    StringJoiner text = new StringJoiner(" ");
    if (!window.partition().isEmpty()) {
      text.add("PARTITION BY " + list(window.partition()));
    }
    if (!window.order().isEmpty()) {
      text.add("ORDER BY " + order("", window.order()));
      FrameClause frame = window.frame();
      if (frame != null) {
        text.add(frame.rows() ? "ROWS" : "RANGE");
        text.add("BETWEEN " + printEnd(frame.first()) + " AND " + printEnd(frame.last()));
      }
    }
    return text.toString();
  }

  private static String printEnd(long offset) {
    long size = Math.abs(offset);
    String distance = size == FrameClause.UNBOUNDED ? "UNBOUNDED" : Long.toString(size);
    return offset == 0 ? "CURRENT ROW" : distance + (offset < 0 ? " PRECEDING" : " FOLLOWING");
  }
}
