package org.audb.csv.internal.sniff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the encoding of a file that turned out not to be UTF-8. */
public final class CodePage {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int MAX_WORD_BYTES = 1 << 10;
  private static final int ASCII = 0x80;
  private static final Pattern ODD_SIGN = Pattern.compile("[‚ƒˆ‹˜›¤¦¨¬¯¸\\u2500-\\u25a0\\ufffd]");

  private CodePage() {}

  /** The likeliest encoding, or null if none is likely or the file is damaged UTF-8. */
  public static @Nullable Encoding guess(DataFile file) throws IOException {
    byte[] sample = wordsBeyondAscii(file);
    String asUtf8 = new String(sample, UTF_8);
    long bad = asUtf8.chars().filter(c -> c == '\ufffd').count();
    long good = asUtf8.chars().filter(c -> c >= ASCII).count() - bad;
    if (good >= bad) {
      return null;
    }
    // The detector takes a few accents for Cyrillic or Hebrew, whose letters come in long runs.
    Charset detected = detect(sample);
    boolean multiByte = detected != null && detected.newEncoder().maxBytesPerChar() > 1;
    if (!multiByte && hasShortRuns(sample)) {
      return isPlausible(sample, WESTERN) ? new Encoding(WESTERN, 0, false) : null;
    }
    if (detected == null || detected.equals(WESTERN) || !isPlausible(sample, detected)) {
      return null;
    }
    return new Encoding(detected, 0, false);
  }

  /** In the wrong encoding, a text is strewn with signs that few real texts have. */
  private static boolean isPlausible(byte[] sample, Charset charset) {
    String text = new String(sample, charset);
    long odd = ODD_SIGN.matcher(text).results().count();
    return 4 * odd <= text.chars().filter(c -> c >= ASCII).count();
  }

  private static @Nullable Charset detect(byte[] sample) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    // Files from Windows use its supersets of these.
    if ("SHIFT_JIS".equals(name)) {
      name = "windows-31j";
    } else if ("EUC-KR".equals(name)) {
      name = "x-windows-949";
    }
    return name != null && Charset.isSupported(name) ? Charset.forName(name) : null;
  }

  private static boolean hasShortRuns(byte[] sample) {
    int high = 0;
    int runs = 0;
    for (int at = 0; at < sample.length; at++) {
      high += sample[at] < 0 ? 1 : 0;
      runs += sample[at] < 0 && (at == 0 || sample[at - 1] >= 0) ? 1 : 0;
    }
    return high <= 2 * runs;
  }

  /** The words that say something of the encoding, from anywhere in the file. */
  private static byte[] wordsBeyondAscii(DataFile file) throws IOException {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    byte[] word = new byte[MAX_WORD_BYTES];
    byte[] block = new byte[SAMPLE_BYTES];
    int length = 0;
    boolean telling = false;
    try (InputStream bytes = file.open()) {
      for (int read = bytes.read(block);
          read > 0 && sample.size() < SAMPLE_BYTES;
          read = bytes.read(block)) {
        for (int at = 0; at < read; at++) {
          byte next = block[at];
          boolean ends = next >= 0 && next < '0';
          word[length++] = ends ? (byte) ' ' : next;
          telling |= next < 0;
          if (ends || length == word.length) {
            sample.write(word, 0, telling ? length : 0);
            length = 0;
            telling = false;
          }
        }
      }
    }
    sample.write(word, 0, telling ? length : 0);
    return sample.toByteArray();
  }
}
