package org.audb.csv.internal.infer;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.ValueType.Kind;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.Faults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.scan.Packed;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/** Finds the one type of a column and its bound columns, from all their cells. */
public final class Inference {
  private final List<List<Slice>> members;
  private final List<Slice> slices;
  private final @Nullable DeclaredType declared;
  private final TableOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final Map<CellLook, Place> misfits = new EnumMap<>(CellLook.class);
  private @Nullable Survey fitting;
  private Reading reading;
  private List<Column> columns = List.of();

  /** Takes the slices of each stored column that shares the type. */
  public Inference(
      List<List<Slice>> members, @Nullable DeclaredType declared, TableOptions options) {
    this.members = members;
    this.slices = members.stream().flatMap(List::stream).toList();
    this.declared = declared;
    this.options = options;
    this.reading = new TextReading(declared != null, false);
  }

  /** Types a table's columns. They go together, since one may show the number style of another. */
  public static void runAll(List<Inference> all, int rows, Consumer<String> warn) {
    Parallel.forEach(all.size(), rows, index -> all.get(index).survey());
    FileStyles styles = new FileStyles();
    for (Inference inference : all) {
      if (inference.fitting instanceof NumberSurvey numbers) {
        numbers.share(styles);
      }
    }
    for (Inference inference : all) {
      inference.decide(styles);
      inference.warnings.stream().limit(2).forEach(warn);
    }
    Parallel.forEach(all.size(), rows, index -> all.get(index).convert());
  }

  /** One for each member, once {@link #runAll} is done. */
  public List<Column> columns() {
    return columns;
  }

  /** The words with which a message says how to give a column a type. */
  static String declare(Slice slice, String type) {
    return "declare the type (%s:%s in the header, or \"types\" in a model file)"
        .formatted(slice.column(), type);
  }

  static AuException misfit(Place cell, String type) {
    String option = type.contains("TIME") || type.equals("DATE") ? "dateFormat" : "nulls";
    return Faults.badData(
        cell.where(),
        ("%s is not a value of the column's type, %s. Correct the cell, declare another type,"
                + " or set \"%s\" for the table in a model file.")
            .formatted(cell.shown(), type, option));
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
    if (misfit != null) {
      throw misfit(misfit, type.toString());
    }
    fitting = survey;
  }

  private @Nullable Place firstMisfit(Survey survey) {
    for (Slice slice : slices) {
      Place misfit = survey.take(slice);
      if (misfit != null) {
        return misfit;
      }
    }
    return null;
  }

  private static boolean isBlank(Slice slice) {
    for (int entry = 0; entry < slice.cells().entries(); entry++) {
      if (slice.valueText(entry) != null) {
        return false;
      }
    }
    return slice.find(cell -> Packed.tag(cell) < Packed.ENTRY) == null;
  }

  private void warnOfMarkers() {
    for (Slice slice : slices) {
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
    if (declared != null || members.size() > 1) {
      throw Faults.badData(doubt.where(), doubt.getMessage() + ". " + doubt.remedy() + ".");
    }
    warnings.add(
        "%s: %s, so the column stays text. %s."
            .formatted(doubt.where(), doubt.getMessage(), doubt.remedy()));
  }

  private void convert() {
    columns = Conversion.run(reading, members);
  }
}
