package org.audb.csv.internal.infer;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.relation.Remark.Occasion;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.ValueType.Kind;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.scan.Packed;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/** Finds the one type of a column and its bound columns, from all their cells. */
public final class Inference {
  private static final int GAPS_TOLD = 5;

  private final String name;
  private final boolean bounding;
  private List<List<CellSlice>> members;
  private List<CellSlice> slices;
  private final @Nullable DeclaredType declared;
  private final TableOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final Map<CellLook, Place> misfits = new EnumMap<>(CellLook.class);
  private @Nullable Survey fitting;
  private Reading reading;
  private List<Column> columns = List.of();
  private List<String> gaps = List.of();
  private final List<Remark> remarks = new ArrayList<>();

  /**
   * Takes the slices of each stored column that shares the type.
   *
   * @param name of the logical column
   * @param namedLikeBound whether its name pairs it with another, or makes it a margin
   */
  public Inference(
      String name,
      List<List<CellSlice>> members,
      @Nullable DeclaredType declared,
      boolean namedLikeBound,
      TableOptions options) {
    this.name = name;
    this.bounding = namedLikeBound || members.size() > 1;
    this.members = members;
    this.slices = members.stream().flatMap(List::stream).toList();
    this.declared = declared;
    this.options = options;
    this.reading = new TextReading(declared != null, false);
  }

  /**
   * Types a table's columns. They go together, since one may show the number style of another.
   * Returns the one style that they show, or null.
   */
  public static @Nullable NumberStyle runAll(List<Inference> all, int rows) {
    Parallel.forEach(all.size(), rows, index -> all.get(index).survey());
    FileStyles styles = new FileStyles();
    for (Inference inference : all) {
      if (inference.fitting instanceof NumberSurvey numbers) {
        numbers.share(styles);
      }
    }
    all.forEach(inference -> inference.decide(styles));
    Parallel.forEach(all.size(), rows, index -> all.get(index).convert());
    return styles.common();
  }

  public String name() {
    return name;
  }

  public ColumnDoubts doubts() {
    Publication rules = slices.get(0).publication();
    return new ColumnDoubts(
        gaps,
        warnings.stream().limit(2).toList(),
        remarks,
        declared != null,
        rules == null ? "" : rules.unit());
  }

  /** One for each member, once {@link #runAll} is done. */
  public List<Column> columns() {
    return columns;
  }

  /** The words with which a message says how to give a column a type. */
  static String declare(CellSlice slice, String type) {
    return TableOptions.hint("types", TableOptions.argument(slice.column() + "=" + type));
  }

  static AuException misfit(Place cell, String type) {
    String option = type.contains("TIME") || type.equals("DATE") ? "dateFormat" : "nulls";
    return FileFaults.badData(
        cell.where(),
        ("%s is not a value of the column's type, %s. Correct the cell, declare another type,"
                + " or %s.")
            .formatted(cell.shown(), type, TableOptions.hint(option, "")));
  }

  private void survey() {
    if (declared != null) {
      surveyDeclared(declared);
      return;
    }
    if (slices.stream().allMatch(Inference::isBlank)) {
      reading = new TextReading(false, true);
      warnOfMarkers();
      return;
    }
    for (Survey survey :
        List.of(
            new NumberSurvey(null), new MomentSurvey(null, options), new BooleanSurvey(false))) {
      Place misfit = firstMisfit(survey);
      if (misfit != null) {
        misfits.put(survey.family(), misfit);
      } else if (survey.isConvincing()) {
        fitting = survey;
        return;
      }
    }
    if (surveyPublished(null)) {
      return;
    }
    Doubt nearMiss = NearMiss.find(slices, misfits, members.size() > 1);
    if (nearMiss != null) {
      stayText(nearMiss);
    }
  }

  private void surveyDeclared(DeclaredType type) {
    if (type.kind() == Kind.TEXT) {
      return;
    }
    Survey survey =
        type.isNumber()
            ? new NumberSurvey(type)
            : type.kind() == Kind.BOOLEAN
                ? new BooleanSurvey(true)
                : new MomentSurvey(type, options);
    Place misfit = firstMisfit(survey);
    if (misfit == null) {
      fitting = survey;
    } else if (type.kind() == Kind.BOOLEAN || !surveyPublished(type)) {
      throw misfit(misfits.getOrDefault(survey.family(), misfit), type.toString());
    }
  }

  /** With findBounds, tries again with gaps, limits and intervals as publishers write them. */
  private boolean surveyPublished(@Nullable DeclaredType type) {
    if (!options.findBounds()
        || slices.get(0).role() == CellSlice.Role.OTHER
        || (type == null && !bounding && CodeColumns.isNamedLikeCode(name))) {
      return false;
    }
    List<List<CellSlice>> plain = members;
    Publication numbers = type == null || type.isNumber() ? Publication.of(slices, bounding) : null;
    read(plain, numbers == null ? Publication.ONLY_GAPS : numbers);
    if (type == null && slices.stream().allMatch(Inference::isBlank)) {
      reading = new TextReading(false, bounding);
      return true;
    }
    if (numbers != null || type == null || !type.isNumber()) {
      Survey survey = numbers == null ? new MomentSurvey(type, options) : new NumberSurvey(type);
      Place misfit = firstMisfit(survey);
      if (misfit == null && survey.isConvincing()) {
        fitting = survey;
        return true;
      }
      if (misfit != null) {
        misfits.put(survey.family(), misfit);
      }
    }
    members = plain;
    slices = plain.stream().flatMap(List::stream).toList();
    return false;
  }

  private void read(List<List<CellSlice>> plain, Publication rules) {
    members =
        plain.stream()
            .map(own -> own.stream().map(slice -> slice.published(rules)).toList())
            .toList();
    slices = members.stream().flatMap(List::stream).toList();
  }

  private @Nullable Place firstMisfit(Survey survey) {
    for (CellSlice slice : slices) {
      Place misfit = survey.take(slice);
      if (misfit != null) {
        return misfit;
      }
    }
    return null;
  }

  private static boolean isBlank(CellSlice slice) {
    for (int entry = 0; entry < slice.cells().entries(); entry++) {
      if (slice.valueText(entry) != null) {
        return false;
      }
    }
    return slice.find(cell -> Packed.tag(cell) < Packed.ENTRY) == null;
  }

  private void warnOfMarkers() {
    for (CellSlice slice : slices) {
      for (int entry = 0; entry < slice.cells().entries(); entry++) {
        Place cell = slice.firstOf(entry);
        if (slice.isMarker(cell.text())) {
          warnings.add(
              "%s: the column holds nothing but marks such as %s, read as NULL. To keep them, %s."
                  .formatted(cell.where(), cell.shown(), declare(slice, "string")));
          return;
        }
      }
    }
  }

  private void decide(FileStyles styles) {
    try {
      reading = fitting == null ? reading : fitting.decide(styles, warnings::add);
    } catch (Doubt doubt) {
      warnings.clear();
      stayText(doubt);
    }
  }

  /** Bounds that were meant as numbers or dates would not hold as text, so those are refused. */
  private void stayText(Doubt doubt) {
    boolean published =
        !options.findBounds()
            && misfits.containsKey(CellLook.NUMBER)
            && Publication.of(slices, bounding) != null;
    String remedy =
        published
            ? "To read it as publishers mean it, "
                + TableOptions.hint("findBounds", "true")
                + ". Or: "
                + doubt.remedy()
            : doubt.remedy();
    if (declared != null || members.size() > 1) {
      throw FileFaults.badData(doubt.where(), doubt.getMessage() + ". " + remedy + ".");
    }
    warnings.add(
        "%s: %s, so the column stays text. %s."
            .formatted(doubt.where(), doubt.getMessage(), remedy));
  }

  private void convert() {
    if (!(reading instanceof TextReading text) || text.blank()) {
      gaps = findGaps();
      tellOfPublication();
    }
    if (!bounding
        && declared == null
        && fitting instanceof NumberSurvey survey
        && survey.mixesSpellings()
        && reading instanceof NumberReading numbers) {
      tellOfMerge(CodeColumns.findMerge(slices, numbers));
    }
    columns = Conversion.run(reading, members);
  }

  private List<String> findGaps() {
    Set<String> found = new LinkedHashSet<>();
    for (CellSlice slice : slices) {
      for (int entry = 0; entry < slice.cells().entries() && found.size() < GAPS_TOLD; entry++) {
        String text = Texts.trim(slice.cells().entry(entry));
        // Most entries are dates or numbers, which end in a digit as no gap does.
        if (!text.isEmpty()
            && !Texts.isDigit(text.charAt(text.length() - 1))
            && slice.isMarker(text)) {
          found.add(text);
        }
      }
    }
    return List.copyOf(found);
  }

  private void tellOfPublication() {
    Publication rules = slices.get(0).publication();
    List<String> told = new ArrayList<>(rules == null ? List.of() : rules.told());
    if (rules != null && !gaps.isEmpty()) {
      told.add(gaps.stream().map(Texts::shown).collect(Collectors.joining(" and ")) + " as NULL");
    }
    if (!told.isEmpty()) {
      remarks.add(
          new Remark(
              Occasion.READ,
              Set.of(name),
              Remark.NOTE + slices.get(0).stretch().file() + ": read as values, not as text: ",
              name + " (" + String.join(", ", told) + ")",
              "."));
    }
  }

  private void tellOfMerge(CodeColumns.@Nullable Merge merge) {
    if (merge == null) {
      return;
    }
    String sentence =
        "%s: %s and %s are read as one number. If they are different codes, %s."
            .formatted(
                merge.second().where(),
                merge.first().shown(),
                merge.second().shown(),
                declare(merge.second().slice(), "string"));
    if (CodeColumns.isNamedLikeCode(name)) {
      warnings.add(sentence);
    } else {
      remarks.add(Remark.of(Occasion.MATCHED, Set.of(name), sentence));
    }
  }
}
