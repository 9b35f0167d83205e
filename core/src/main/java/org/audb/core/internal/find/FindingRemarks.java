package org.audb.core.internal.find;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.audb.core.internal.find.Findings.Cause;
import org.audb.core.internal.find.Findings.Unsettled;
import org.audb.core.internal.fold.FoldTally;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.relation.Remark.Occasion;
import org.jspecify.annotations.Nullable;

/**
 * Puts what was found into words.
 *
 * @param table what messages call the file or table
 * @param names of the stored columns
 */
public record FindingRemarks(String table, List<String> names) {
  public static final String OPTION = "use --find-bounds (the option \"findBounds\")";

  private static final int READINGS_TOLD = 4;

  /** Without the option: offers it to the queries that use columns which it would pair. */
  public List<Remark> offers(Findings findings) {
    List<List<Pairing>> all = new ArrayList<>();
    findings.pairings().forEach(pairing -> all.add(List.of(pairing)));
    findings.doubts().stream()
        .filter(doubt -> doubt.cause() == Cause.SEVERAL)
        .forEach(doubt -> all.add(doubt.readings()));
    return all.stream()
        .map(
            readings ->
                new Remark(
                    Occasion.READ_AS_EXACT,
                    columns(readings),
                    table + ": values that seem to have bounds are read as exact: ",
                    either(readings, this::describe),
                    ". To read them as ranges, " + OPTION + "."))
        .toList();
  }

  /** With the option: says what was paired. */
  public List<Remark> paired(Pairing pairing, @Nullable FoldTally tally) {
    List<String> asides = new ArrayList<>();
    if (tally != null && tally.exact() > 0) {
      asides.add(
          "exact in "
              + rows(tally.exact())
              + " without "
              + (pairing.isMargin() ? "one" : "bounds"));
    }
    if (tally != null && tally.midpoints() > 0) {
      asides.add("guessed from its bounds in " + rows(tally.midpoints()));
    }
    String estimate = names.get(pairing.estimate());
    return List.of(
        new Remark(
            Occasion.READ,
            columns(List.of(pairing)),
            Remark.NOTE + table + ": read as ranges: ",
            describe(pairing) + (asides.isEmpty() ? "" : " (" + String.join(", ", asides) + ")"),
            "."),
        Remark.of(
            Occasion.WIDENED,
            Set.of(estimate),
            "%s: %s is a range already, which UNCERTAIN or PLUS_MINUS widens again. Use the column as it is, or its BEST_GUESS."
                .formatted(table, estimate)));
  }

  /**
   * With the option: says what was left alone.
   *
   * @param howToState the words for stating one of some readings, such as "use --bounds a=b,c"
   */
  public Remark unsettled(Unsettled doubt, Function<List<Pairing>, String> howToState) {
    List<Pairing> readings = doubt.readings();
    Pairing first = readings.get(0);
    String how = howToState.apply(readings.subList(0, Math.min(readings.size(), READINGS_TOLD)));
    return switch (doubt.cause()) {
      case SEVERAL ->
          warning(
              readings,
              "more than one reading fits, so none is taken: "
                  + either(readings, this::describe)
                  + ". To choose, "
                  + how
                  + ".");
      case WEAK_NAMES ->
          warning(
              readings,
              "%s is read as exact, since %s may not be its %s. If so after all, %s."
                  .formatted(
                      names.get(first.estimate()),
                      bounds(first),
                      first.isMargin() ? "margin" : "bounds",
                      how));
      case OUTSIDE ->
          warning(
              readings,
              "%s is read as exact, since too many of its values are not between %s."
                  .formatted(names.get(first.estimate()), bounds(first)));
      case NO_ESTIMATE ->
          warning(
              readings,
              "no column is found that belongs to %s. To name one, %s."
                  .formatted(bounds(first), how));
      case STANDARD_ERROR -> standardError(first);
    };
  }

  /** With the option: says that a pairing cannot be used, as one of its columns is text. */
  public Remark notNumbers(Pairing pairing, int column) {
    return Remark.of(
        Occasion.READ,
        columns(List.of(pairing)),
        "%s: %s is not read as a range, since the column %s is text."
            .formatted(table, describe(pairing), names.get(column)));
  }

  /** Such as "between lci and uci" or "± moe". */
  public String range(Pairing pairing) {
    boolean oneCell = names.get(pairing.lower()).equals(names.get(pairing.upper()));
    return (pairing.isMargin() ? "± " : oneCell ? "within " : "between ") + bounds(pairing);
  }

  private String describe(Pairing pairing) {
    return names.get(pairing.estimate()) + " " + range(pairing);
  }

  private String bounds(Pairing pairing) {
    String lower = names.get(pairing.lower());
    String upper = names.get(pairing.upper());
    return lower.equals(upper) ? lower : lower + " and " + upper;
  }

  private Remark standardError(Pairing pairing) {
    return new Remark(
        Occasion.READ_AS_EXACT,
        columns(List.of(pairing)),
        Remark.NOTE
            + table
            + ": a standard error is no margin, so its estimate is read as exact. For a 95% interval, write ",
        "UNCERTAIN(%1$s - 1.96 * %2$s, %1$s, %1$s + 1.96 * %2$s)"
            .formatted(quoted(pairing.estimate()), quoted(pairing.lower())),
        ".");
  }

  private Remark warning(List<Pairing> readings, String text) {
    return Remark.of(Occasion.READ_AS_EXACT, columns(readings), table + ": " + text);
  }

  /** Always in quotes, since a name such as "value" is a word of SQL too. */
  private String quoted(int column) {
    return '"' + names.get(column).replace("\"", "\"\"") + '"';
  }

  private Set<String> columns(List<Pairing> readings) {
    return readings.stream()
        .flatMap(reading -> reading.columns().stream())
        .filter(column -> column != ABSENT)
        .map(names::get)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static String either(List<Pairing> readings, Function<Pairing, String> words) {
    return readings.stream().limit(READINGS_TOLD).map(words).collect(Collectors.joining(", or "))
        + (readings.size() > READINGS_TOLD ? ", or others" : "");
  }

  private static String rows(int count) {
    return String.format(Locale.ROOT, "%,d row%s", count, count == 1 ? "" : "s");
  }
}
