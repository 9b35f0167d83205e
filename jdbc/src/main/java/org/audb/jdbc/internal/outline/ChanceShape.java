package org.audb.jdbc.internal.outline;

import static org.audb.jdbc.internal.outline.QueryShape.ABSENT;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.draw.DrawOptions;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Sampling;
import org.audb.dialect.internal.logical.Sampling.Request;
import org.jspecify.annotations.Nullable;

/**
 * A query that shows the rows of a CHANCES, perhaps filtered or sorted, in terms of its result
 * columns. A column that is not in the result is {@link QueryShape#ABSENT}.
 *
 * @param keys the columns that name a row
 * @param spreads the columns outside the key, the position last
 */
public record ChanceShape(
    int worlds,
    @Nullable Double level,
    int chanceColumn,
    List<Integer> keys,
    List<ValueSpread> spreads) {
  /** The width in standard errors, to each side, of a 95% interval. */
  private static final double STANDARD_ERRORS = 1.96;

  /** The three columns of one value. */
  public record ValueSpread(int median, int low, int high, boolean isPosition) {
    public boolean isWhole() {
      return median != ABSENT && low != ABSENT && high != ABSENT;
    }
  }

  /** Null for any other query. */
  public static @Nullable ChanceShape of(RelRoot plan) {
    List<Integer> sources = plan.fields.leftList();
    RelNode rel = plan.rel;
    for (; !(rel instanceof Sampling); rel = rel.getInput(0)) {
      if (rel instanceof Project project) {
        sources = sources.stream().map(column -> source(project, column)).toList();
      } else if (!(rel instanceof Filter || rel instanceof Sort)) {
        return null;
      }
    }
    Request request = ((Sampling) rel).request();
    return request.form() == Sampling.Form.CHANCES
        ? of(request, Logical.width(rel.getInput(0)), sources)
        : null;
  }

  private static ChanceShape of(Request request, int width, List<Integer> sources) {
    List<ValueSpread> spreads = new ArrayList<>();
    int next = width + 1;
    for (int column = 0; column < width + (request.ordered() ? 1 : 0); column++) {
      if (!request.keys().contains(column)) {
        int median = sources.indexOf(column < width ? column : next++);
        int low = sources.indexOf(next++);
        spreads.add(new ValueSpread(median, low, sources.indexOf(next++), column == width));
      }
    }
    Map<String, RexNode> options = request.options();
    return new ChanceShape(
        options.get(Request.WORLDS) instanceof RexLiteral worlds
            ? RexLiteral.intValue(worlds)
            : DrawOptions.DEFAULT_WORLDS,
        options.get(Request.LEVEL) instanceof RexLiteral level
            ? level.getValueAs(Double.class)
            : null,
        sources.indexOf(width),
        request.keys().stream().map(sources::indexOf).filter(key -> key != ABSENT).toList(),
        spreads);
  }

  private static int source(Project project, int column) {
    return column != ABSENT && project.getProjects().get(column) instanceof RexInputRef input
        ? input.getIndex()
        : ABSENT;
  }

  /** A chance with as many digits as the worlds can tell. Only a sure one reads as 100%. */
  public String percent(double chance) {
    int places = error() < 0.5 ? 1 : 0;
    BigDecimal step = BigDecimal.ONE.movePointLeft(places);
    BigDecimal all = BigDecimal.valueOf(100);
    BigDecimal shown =
        BigDecimal.valueOf(chance).multiply(all).setScale(places, RoundingMode.HALF_UP);
    if (shown.signum() == 0) {
      return "<" + step + "%";
    }
    return (shown.compareTo(all) == 0 && chance < 1 ? ">" + all.subtract(step) : shown) + "%";
  }

  /** Such as "10,000 worlds, sampling error up to ±1.0%". */
  public String sample() {
    return String.format(
        Locale.ROOT,
        "%,d world%s, sampling error up to ±%s%%",
        worlds,
        worlds == 1 ? "" : "s",
        BigDecimal.valueOf(error())
            .setScale(error() < 0.1 ? 2 : 1, RoundingMode.UP)
            .toPlainString());
  }

  public String assumption() {
    if (level == null) {
      return "assumes independent cells, each within its range";
    }
    String percent = BigDecimal.valueOf(level).movePointRight(2).toPlainString();
    return "assumes independent normal errors, with ranges as " + percent + "% intervals";
  }

  /** In percentage points, for a chance of one half, where it is greatest. */
  private double error() {
    return 100 * STANDARD_ERRORS * 0.5 / Math.sqrt(worlds);
  }
}
