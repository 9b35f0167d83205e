package org.audb.shell.internal.query;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.audb.shell.internal.console.Console;
import org.audb.shell.internal.console.Failures;

/** Reads SQL in UTF-8, or in UTF-16 with a byte-order mark. Other encodings are refused. */
public final class ScriptFile {
  public static final String STANDARD_INPUT = "-";

  private ScriptFile() {}

  public static String read(String name, Console console) {
    boolean piped = name.equals(STANDARD_INPUT);
    try {
      byte[] bytes = piped ? console.in().readAllBytes() : Files.readAllBytes(Path.of(name));
      // No UTF-8 text holds the bytes FE or FF.
      boolean marked = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
      return (marked ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (IOException fault) {
      throw Failures.cannot("read " + (piped ? "standard input" : name), fault);
    }
  }
}
