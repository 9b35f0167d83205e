package org.audb.csv.internal.load;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.audb.core.internal.find.BoundFinder;
import org.audb.core.internal.find.FindingRemarks;
import org.audb.core.internal.find.Findings;
import org.audb.core.internal.find.Findings.Cause;
import org.audb.core.internal.find.Findings.Unsettled;
import org.audb.core.internal.find.FoundFolding;
import org.audb.core.internal.find.Pairing;
import org.audb.core.internal.fold.FoldTally;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.fold.Layout.Group;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnReport;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.relation.Remark.Occasion;
import org.audb.core.internal.text.DecimalMark;
import org.audb.core.internal.text.NumberLikeText;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.infer.CodeColumns;
import org.audb.csv.internal.infer.ColumnDoubts;
import org.audb.csv.internal.options.TableOptions;
import org.audb.dialect.internal.catalog.Storage;

/** Makes a table of typed columns, whatever their file: finds and folds bounds, and says so. */
public final class Assembly {
  private static final int MAX_WARNINGS = 20;

  private final StatedColumns stated;
  private final TypedTable table;
  private final TableOptions options;
  private final Folding.Source source;
  private final BoundSearch search;
  private final FindingRemarks words;
  private final List<String> warnings = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();
  private final Map<Integer, Pairing> pairings = new HashMap<>();

  Assembly(StatedColumns stated, TypedTable table, TableOptions options, Folding.Source source) {
    this.stated = stated;
    this.table = table;
    this.options = options;
    this.source = source;
    this.search = new BoundSearch(stated, table, options);
    this.words = new FindingRemarks(stated.file(), search.names());
    warnings.addAll(table.warnings());
    warnings.addAll(stated.warnings());
  }

  /** For a file whose columns come with their types. */
  public static LoadedTable of(
      String file,
      List<String> names,
      List<Column> stored,
      TableOptions options,
      Folding.Source source,
      List<String> warnings) {
    TypedTable table = new TypedTable(stored, List.of(), warnings, Map.of(), options.numberStyle());
    return new Assembly(new StatedColumns(file, names, options), table, options, source).finish();
  }

  LoadedTable finish() {
    choosePairings();
    FoundFolding folding =
        new FoundFolding(
            search.names(),
            search.columns(),
            stated.layout(),
            List.copyOf(pairings.values()),
            options.findBounds(),
            source);
    NamedRelation contents = folding.fold();
    List<Group> groups = folding.layout().groups();
    List<List<String>> ownWarnings = new ArrayList<>();
    for (Group group : groups) {
      int told = warnings.size();
      tellOfFolding(group, folding);
      tellOfText(group.name(), contents.relation().column(ownWarnings.size()));
      remarks.addAll(doubts(group.name()).remarks());
      ownWarnings.add(List.copyOf(warnings.subList(told, warnings.size())));
    }
    Map<String, List<String>> sentences = new HashMap<>();
    for (Remark remark : remarks) {
      for (String name :
          remark.occasion() == Occasion.WIDENED ? Set.<String>of() : remark.columns()) {
        sentences.computeIfAbsent(name, key -> new ArrayList<>()).add(remark.sentence());
      }
    }
    List<ColumnReport> reports = new ArrayList<>();
    for (Group group : groups) {
      List<String> doubts = new ArrayList<>(doubts(group.name()).warnings());
      doubts.addAll(ownWarnings.get(reports.size()));
      doubts.addAll(sentences.getOrDefault(group.name(), List.of()));
      reports.add(
          new ColumnReport(
              group.name(), bounds(group), doubts(group.name()).gaps(), List.copyOf(doubts)));
    }
    return new LoadedTable(
        contents,
        shortened(),
        storage(folding.layout()),
        List.copyOf(remarks),
        List.copyOf(reports),
        DecimalMark.of(table.numberStyle()));
  }

  private void choosePairings() {
    search.given().forEach(pairing -> pairings.put(pairing.estimate(), pairing));
    if (!options.findBounds()) {
      remarks.addAll(words.offers(options.fold() ? search.findings() : Findings.NONE));
      return;
    }
    for (Pairing pairing : search.findings().pairings()) {
      Optional<Integer> text =
          pairing.columns().stream()
              .filter(column -> !search.columns().get(column).type().isNumber())
              .findFirst();
      if (text.isPresent()) {
        remarks.add(words.notNumbers(pairing, text.get()));
      } else if (mayBeRelative(pairing)) {
        remarks.add(
            words.unsettled(new Unsettled(Cause.WEAK_NAMES, List.of(pairing)), search::howToState));
      } else {
        pairings.put(pairing.estimate(), pairing);
      }
    }
    search
        .findings()
        .doubts()
        .forEach(doubt -> remarks.add(words.unsettled(doubt, search::howToState)));
  }

  /** A margin of 5% beside 1200 may be 60. */
  private boolean mayBeRelative(Pairing pairing) {
    String estimate = search.names().get(pairing.estimate());
    return pairing.isMargin()
        && doubts(search.names().get(pairing.lower())).unit().equals("%")
        && !doubts(estimate).unit().equals("%")
        && !BoundFinder.namesPerCent(estimate);
  }

  private void tellOfFolding(Group group, FoundFolding folding) {
    FoldTally tally = folding.tally(group);
    Pairing pairing = pairings.get(group.guess());
    int column = group.valueColumns().get(0);
    if (pairing != null && !search.given().contains(pairing)) {
      remarks.addAll(words.paired(pairing, tally));
    }
    if (tally != null && tally.mended() > 0) {
      warnings.add(
          "%s: the value and its bounds are out of order%s, so the range covers all three cells."
              .formatted(
                  source.place(tally.firstMended().get(0), column),
                  also(tally.firstMended(), tally.mended(), column)));
    }
    List<Integer> negative = pairing == null ? List.of() : folding.negativeMargins(pairing);
    if (pairing != null && !negative.isEmpty()) {
      remarks.add(
          new Remark(
              Occasion.READ,
              Set.of(group.name()),
              "A margin is negative: ",
              source.place(negative.get(0), pairing.lower())
                  + also(negative, negative.size(), pairing.lower()),
              ". A code such as -999 or -555555555 counts as no margin, and such a code beside it as NULL. Any other counts by its size."));
    }
  }

  /** Such as " (also line 9, line 12 and 40 more)", for the rows after the first. */
  private String also(List<Integer> rows, int count, int column) {
    String file = stated.file() + ", ";
    String cell = ", column " + search.names().get(column);
    List<String> places =
        rows.stream()
            .limit(FoldTally.ROWS_KEPT)
            .skip(1)
            .map(row -> source.place(row, column).replace(file, "").replace(cell, ""))
            .toList();
    int more = count - 1 - places.size();
    return places.isEmpty()
        ? ""
        : places.stream()
            .collect(
                Collectors.joining(
                    ", ",
                    " (also ",
                    more > 0 ? String.format(Locale.ROOT, " and %,d more)", more) : ")"));
  }

  private void tellOfText(String name, Column column) {
    boolean meant = doubts(name).declared() || !column.type().equals(ValueType.TEXT);
    String example = meant ? null : NumberLikeText.example(column.coding().dictionary());
    if (example == null || CodeColumns.isNamedLikeCode(name)) {
      return;
    }
    remarks.add(
        Remark.of(
            Occasion.ORDERED,
            Set.of(name),
            "%s, column %s: cells such as %s make it text, which puts 10 before 9. To order them as numbers, %s."
                .formatted(
                    stated.file(),
                    name,
                    Texts.shown(example),
                    (options.findBounds() ? "" : FindingRemarks.OPTION + ", or ")
                        + "read them with PARSE_RANGE")));
  }

  private ColumnDoubts doubts(String name) {
    return table.doubts().getOrDefault(name, ColumnDoubts.NONE);
  }

  private String bounds(Group group) {
    if (group.lb() == ABSENT) {
      return search.columns().get(group.guess()).isCertain() ? "" : "in its cells";
    }
    return words.range(
        pairings.getOrDefault(group.guess(), new Pairing(group.guess(), group.lb(), group.ub())));
  }

  /** Bounds that no stored column holds are left out, so the rewrite refuses to do without them. */
  private Storage storage(Layout layout) {
    List<Group> groups =
        layout.groups().stream()
            .map(
                group ->
                    group.ub() < stated.names().size()
                        ? group
                        : Group.plain(group.name(), group.guess()))
            .toList();
    List<ValueType> types = table.columns().stream().map(Column::type).toList();
    return Storage.of(stated.names(), types, new Layout(groups, layout.counts()));
  }

  private List<String> shortened() {
    if (warnings.size() <= MAX_WARNINGS) {
      return List.copyOf(warnings);
    }
    List<String> first = new ArrayList<>(warnings.subList(0, MAX_WARNINGS));
    first.add(stated.file() + ": " + (warnings.size() - MAX_WARNINGS) + " more warnings.");
    return List.copyOf(first);
  }
}
