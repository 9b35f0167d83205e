package org.audb.cli.internal.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.audb.cli.internal.output.AtomicFile;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.jdbc.internal.outline.ChanceShape;
import org.audb.jdbc.internal.outline.QueryShape;
import org.audb.shell.internal.console.Failures;
import org.audb.shell.internal.query.Answer;
import org.jspecify.annotations.Nullable;

/** The file that {@code --plot} names. It changes only on {@link #commit}. */
public final class PlotFile implements AutoCloseable {
  private final Path path;
  private final AtomicFile file;

  public PlotFile(Path path) {
    this.path = path;
    file = AtomicFile.open(path);
  }

  public static boolean isPicture(Path path) {
    return endsIn(path, ".svg") || endsIn(path, ".png");
  }

  /** Without a title, the picture gets one that says what it shows. */
  public void draw(Answer answer, @Nullable String title) {
    if (answer.outline().explain()) {
      throw new AuException(Category.INVALID_QUERY, "A plan cannot be plotted");
    }
    ChanceShape chances = answer.chances();
    Picture picture =
        chances == null || chances.chanceColumn() == QueryShape.ABSENT
            ? Plots.of(answer.relation(), answer.shape(), title)
            : Plots.ofChances(answer.relation(), chances, title);
    try {
      if (endsIn(path, ".svg")) {
        picture.writeSvg(file.stream());
      } else {
        picture.writePng(file.stream());
      }
    } catch (IOException fault) {
      throw Failures.cannot("write " + path, fault);
    }
  }

  public void commit() throws IOException {
    file.commit();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static boolean endsIn(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
