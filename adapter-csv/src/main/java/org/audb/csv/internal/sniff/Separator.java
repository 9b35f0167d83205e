package org.audb.csv.internal.sniff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.audb.core.internal.text.NumberStyle;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.Sample.Row;

/** The second phase of sniffing: the separator under which most rows are as wide as the header. */
final class Separator {
  /** On a tie the earlier wins, as it is the rarer inside cells. */
  private static final String CANDIDATES = "\t;|,";

  private record Score(Sample sample, int width, int agreeing) {}

  private static final Comparator<Score> BEST_FIRST =
      Comparator.comparingInt((Score score) -> -score.agreeing)
          .thenComparingInt(score -> score.sample.strayQuotes())
          .thenComparingInt(score -> -score.width);

  private Separator() {}

  /** The sample under the best separator. */
  static Sample choose(
      DataFile file, Encoding encoding, TableOptions options, int skipped, Consumer<String> warn)
      throws IOException {
    boolean tabFile = file.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.tsv(\\.gz)?");
    List<Sample> samples = new ArrayList<>();
    List<Score> scores = new ArrayList<>();
    for (int index = 0; index < CANDIDATES.length(); index++) {
      char separator = CANDIDATES.charAt(index);
      Sample sample = Sample.take(file, encoding, separator, options.quote(), skipped);
      samples.add(sample);
      Score score = score(sample, options.header() != null);
      if (score.width > 1 && tabFile && separator == '\t') {
        return sample;
      }
      if (score.width > 1) {
        scores.add(score);
      }
    }
    if (scores.isEmpty()) {
      return tabFile ? samples.get(0) : oneColumn(file, samples, warn);
    }
    scores.sort(BEST_FIRST);
    Score best = scores.get(0);
    if (scores.size() > 1 && best.agreeing > 1 && BEST_FIRST.compare(best, scores.get(1)) == 0) {
      warn.accept(
          "%s: both %s and %s could separate its cells, and the first is taken. To choose, %s."
              .formatted(
                  file.name(),
                  shown(best.sample),
                  shown(scores.get(1).sample),
                  TableOptions.hint("separator", shown(best.sample))));
    }
    return best.sample;
  }

  private static Score score(Sample sample, boolean headerIsFirst) {
    List<Row> rows = sample.rows();
    if (rows.isEmpty()) {
      return new Score(sample, 0, 0);
    }
    int header = headerIsFirst ? 0 : new HeaderLine(sample).find();
    Row names = rows.get(header);
    if (sample.isOneCellShort(header)) {
      // One less than a separator under which every row fits.
      return new Score(sample, names.width(), rows.size() - header - 1);
    }
    int agreeing = 0;
    for (Row row : rows.subList(header, rows.size())) {
      agreeing += agree(names, row) ? 1 : 0;
    }
    return new Score(sample, names.width(), agreeing);
  }

  /** Either row may end in a separator that the other lacks. */
  private static boolean agree(Row header, Row row) {
    Row wider = header.width() > row.width() ? header : row;
    int common = Math.min(header.width(), row.width());
    return common > 1
        && wider.cells().subList(common, wider.width()).stream().allMatch(String::isEmpty);
  }

  /** A header without separators. Commas below it are errors, unless they are decimal commas. */
  private static Sample oneColumn(DataFile file, List<Sample> samples, Consumer<String> warn) {
    Sample semicolons = samples.get(CANDIDATES.indexOf(';'));
    Sample commas = samples.get(CANDIDATES.indexOf(','));
    List<Row> rows = semicolons.rows();
    boolean numbers =
        rows.stream()
            .skip(1)
            .map(row -> row.cells().get(0))
            .allMatch(cell -> NumberStyle.COMMA.parse(cell) != null || CellLook.isMarker(cell));
    if (rows.size() < 3 || !numbers || commas.usualWidth() != 2) {
      return commas;
    }
    warn.accept(
        "%s: it is read as one column of numbers with decimal commas. To say so, %s."
            .formatted(file.name(), TableOptions.hint("separator", "\";\"")));
    return semicolons;
  }

  private static String shown(Sample sample) {
    return sample.separator() == '\t' ? "\"\\t\"" : "\"" + sample.separator() + "\"";
  }
}
