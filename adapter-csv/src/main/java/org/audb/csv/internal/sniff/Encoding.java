package org.audb.csv.internal.sniff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.jspecify.annotations.Nullable;

/**
 * The first phase of sniffing: how bytes become text.
 *
 * @param markLength the bytes of the byte-order mark
 * @param assumed whether this is UTF-8 only for want of other signs, so that a code page may be
 *     tried if it fails
 */
public record Encoding(Charset charset, int markLength, boolean assumed) {
  private static final int HEAD_BYTES = 512;

  private static final Pattern EARLY_CONTROL = Pattern.compile("[^\\r\\n]*[\\r\\n]?[\\x00-\\x08]");

  /** Longer marks come first, as that of UTF-32LE starts with that of UTF-16LE. */
  private static final List<Map.Entry<String, String>> MARKS =
      List.of(
          Map.entry("\u00ef\u00bb\u00bf", "UTF-8"),
          Map.entry("\u00ff\u00fe\0\0", "UTF-32LE"),
          Map.entry("\0\0\u00fe\u00ff", "UTF-32BE"),
          Map.entry("\u00ff\u00fe", "UTF-16LE"),
          Map.entry("\u00fe\u00ff", "UTF-16BE"));

  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\3\4", "a zip archive or an Excel workbook",
          "\u00d0\u00cf\u0011\u00e0", "an old (.xls) or encrypted Excel workbook",
          "%PDF-", "a PDF document",
          "PAR1\u0015", "a Parquet file",
          "SQLite format 3\0", "an SQLite database",
          "<!DOCTYPE ", "a web page",
          "<!doctype ", "a web page",
          "<html", "a web page",
          "<?xml ", "an XML document",
          "version https://git-lfs", "a Git LFS pointer");

  /** What the first bytes say. A byte-order mark outranks the stated encoding. */
  public static Encoding sniff(DataFile file, @Nullable Charset stated) throws IOException {
    String head;
    try (InputStream bytes = file.open()) {
      head = new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    for (Map.Entry<String, String> mark : MARKS) {
      if (head.startsWith(mark.getKey())) {
        return new Encoding(Charset.forName(mark.getValue()), mark.getKey().length(), false);
      }
    }
    for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
      if (head.startsWith(format.getKey())) {
        throw notText(file, format.getValue());
      }
    }
    if (stated != null) {
      return new Encoding(stated, 0, false);
    }
    // Text has its odd characters in its cells; UTF-16 and binary data have them from the start.
    if (!EARLY_CONTROL.matcher(head).lookingAt()) {
      return new Encoding(UTF_8, 0, true);
    }
    int[] zeros = new int[2];
    int controls = 0;
    for (int at = 0; at < head.length(); at++) {
      char c = head.charAt(at);
      zeros[at % 2] += c == 0 ? 1 : 0;
      controls += c > 0 && c < ' ' && "\t\n\r\f\u001a\u001b\u001f".indexOf(c) < 0 ? 1 : 0;
    }
    // In UTF-16, each separator, digit and line end has a zero byte, always on the same side.
    int most = Math.max(zeros[0], zeros[1]);
    if (most * 8 > head.length() && Math.min(zeros[0], zeros[1]) * 8 < most) {
      return new Encoding(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE, 0, false);
    }
    if (controls * 20 > head.length() || zeros[0] + zeros[1] > head.length() / 2) {
      throw notText(file, "binary data");
    }
    return new Encoding(UTF_8, 0, true);
  }

  /** The file's text. Reading fails at a byte that the encoding lacks. */
  public Reader open(DataFile file) throws IOException {
    return decode(afterMark(file));
  }

  /** The text of bytes that lie after the mark. */
  public Reader decode(InputStream bytes) {
    return new InputStreamReader(bytes, charset.newDecoder());
  }

  /** Whether the byte of a line feed always is one, so that the file can be cut after it. */
  public boolean canSplit() {
    return charset.equals(UTF_8)
        || charset.name().startsWith("windows-125")
        || charset.name().startsWith("ISO-8859");
  }

  /** The error for a file that could not be decoded, with the line of the first bad byte. */
  public AuException failure(DataFile file) throws IOException {
    char mark = TableOptions.NO_QUOTE;
    var decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(mark));
    long line = 1;
    try (Reader text = new BufferedReader(new InputStreamReader(afterMark(file), decoder))) {
      int previous = 0;
      for (int c = text.read(); c >= 0 && c != mark; c = text.read()) {
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
        previous = c;
      }
    }
    return FileFaults.badData(
        FileFaults.place(file.name(), line),
        "a byte is not valid in the encoding "
            + charset.name()
            + ". Save the file as UTF-8, or "
            + TableOptions.hint("encoding", "\"windows-1252\" (or the right one)")
            + ".");
  }

  private InputStream afterMark(DataFile file) throws IOException {
    InputStream bytes = file.open();
    bytes.skipNBytes(markLength);
    return bytes;
  }

  private static AuException notText(DataFile file, String content) {
    return FileFaults.badData(
        file.name(), "it holds " + content + ", not CSV text. Save it as CSV.");
  }
}
