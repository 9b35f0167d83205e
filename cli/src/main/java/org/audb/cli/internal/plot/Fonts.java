package org.audb.cli.internal.plot;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** The system's sans-serif font, which covers the most scripts, or else the one in our jar. */
final class Fonts {
  private static final String BUNDLED = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";
  private static final Supplier<Font> SANS_SERIF = Suppliers.memoize(Fonts::find);

  private Fonts() {}

  static Font sansSerif() {
    return SANS_SERIF.get();
  }

  private static Font find() {
    try {
      return tried(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    } catch (RuntimeException | InternalError | LinkageError noFonts) {
      return bundled();
    }
  }

  private static Font bundled() {
    try (InputStream file = requireNonNull(Fonts.class.getResourceAsStream(BUNDLED))) {
      // Java loads no font at all, not even from a stream, until it has some font configuration.
      Path configuration = Files.createTempFile("audb-fonts", ".properties");
      configuration.toFile().deleteOnExit();
      Files.writeString(configuration, "version=1\nsequence.allfonts=default\n");
      System.setProperty("sun.awt.fontconfig", configuration.toString());
      return tried(Font.createFont(Font.TRUETYPE_FONT, file));
    } catch (IOException
        | FontFormatException
        | RuntimeException
        | InternalError
        | LinkageError fault) {
      throw new AuException(
          Category.UNSUPPORTED,
          "This Java cannot draw text. Install the packages fontconfig and freetype",
          fault);
    }
  }

  private static Font tried(Font font) {
    if (font.getStringBounds("0", new FontRenderContext(null, true, true)).isEmpty()) {
      throw new IllegalStateException("No digits in " + font);
    }
    return font;
  }
}
