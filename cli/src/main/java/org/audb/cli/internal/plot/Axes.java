package org.audb.cli.internal.plot;

import java.text.DateFormat;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.audb.core.internal.value.ValueType;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.DateTickUnit;
import org.jfree.chart.axis.DateTickUnitType;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.data.Range;

/** Axes for each type of column. */
final class Axes {
  private static final double MARGIN = 0.04;
  private static final double MILLIS_PER_DAY = 86_400_000;

  /** The chart library's arithmetic overflows on larger ranges. */
  private static final double FARTHEST = 1e300;

  private Axes() {}

  /** An axis with room for every finite end and guess. */
  static ValueAxis covering(Series series, List<Span> spans) {
    DoubleSummaryStatistics places =
        spans.stream()
            .flatMapToDouble(span -> DoubleStream.of(span.lower(), span.guess(), span.upper()))
            .filter(place -> Math.abs(place) < FARTHEST)
            .summaryStatistics();
    double least = places.getCount() == 0 ? 0 : places.getMin();
    double most = places.getCount() == 0 ? 0 : places.getMax();
    double step = series.type().kind() == ValueType.Kind.DATE ? MILLIS_PER_DAY : 1;
    double margin =
        Math.max(least == most ? step : (most - least) * MARGIN, Math.abs(most) * 1e-12);
    Range range = new Range(least - margin, most + margin);
    ValueAxis axis =
        series.isTemporal()
            ? ofTimes(series.type(), range)
            : ofNumbers(series.type().isInteger(), range);
    axis.setLabel(Style.label(series.name()));
    axis.setRange(range);
    return Style.apply(axis);
  }

  /** An axis of the {@code count} places that follow some others. */
  static NumberAxis ofPlaces(String name, int before, int count) {
    double margin = 0.6 + count * 0.005;
    Range range = new Range(before + 1 - margin, before + Math.max(1, count) + margin);
    NumberAxis axis = ofNumbers(true, range);
    axis.setLabel(name);
    axis.setRange(range);
    return Style.apply(axis);
  }

  /** An axis of the places 1 to {@code count}, with a label at as many as have room. */
  static NumberAxis ofLabels(String name, int count, IntFunction<String> labels) {
    NumberAxis axis = ofPlaces(Style.label(name), 0, count);
    axis.setNumberFormatOverride(new LabelFormat(count, index -> Style.label(labels.apply(index))));
    return axis;
  }

  private static DateAxis ofTimes(ValueType type, Range range) {
    TimeZone noZone = TimeZone.getTimeZone("UTC");
    DateAxis axis = new DateAxis(null, noZone, Locale.US);
    double days = range.getLength() / MILLIS_PER_DAY;
    boolean dates = type.kind() == ValueType.Kind.DATE;
    // The library's own labels for days have no year.
    if (type.kind() != ValueType.Kind.TIME && days < 400) {
      DateFormat format =
          new SimpleDateFormat(
              dates || days > 8 ? "yyyy-MM-dd" : days > 0.01 ? "yyyy-MM-dd HH:mm" : "HH:mm:ss.SSS",
              Locale.US);
      format.setTimeZone(noZone);
      axis.setDateFormatOverride(format);
    }
    if (dates && days <= 8) {
      axis.setTickUnit(new DateTickUnit(DateTickUnitType.DAY, 1));
    }
    return axis;
  }

  private static NumberAxis ofNumbers(boolean whole, Range range) {
    NumberAxis axis = new NumberAxis();
    double size = Math.max(Math.abs(range.getLowerBound()), Math.abs(range.getUpperBound()));
    // No separator in four digits, which may be a year.
    String pattern =
        size >= 1e15 || size < 1e-5 ? "0.######E0" : size < 1e4 ? "0.#########" : "#,##0.###";
    NumberFormat format = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT));
    TickUnits units = new TickUnits();
    double power = Math.pow(10, Math.floor(Math.log10(range.getLength())) - 1);
    for (int factor : new int[] {1, 2, 5, 10, 20, 50, 100}) {
      if (factor * power >= range.getLength() / 12) {
        units.add(new NumberTickUnit(whole ? Math.max(1, factor * power) : factor * power, format));
      }
    }
    axis.setStandardTickUnits(units);
    return axis;
  }

  /** The label of a place. */
  private static final class LabelFormat extends NumberFormat {
    private static final long serialVersionUID = 1L;

    private final int count;
    private final transient IntFunction<String> labels;

    LabelFormat(int count, IntFunction<String> labels) {
      this.count = count;
      this.labels = labels;
    }

    // NumberFormat dictates StringBuffer.
    @SuppressWarnings("JdkObsolete")
    @Override
    public StringBuffer format(long place, StringBuffer text, FieldPosition position) {
      return place < 1 || place > count ? text : text.append(labels.apply((int) place - 1));
    }

    @Override
    public StringBuffer format(double place, StringBuffer text, FieldPosition position) {
      return format(Math.round(place), text, position);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      throw new UnsupportedOperationException("Labels are only written");
    }
  }
}
