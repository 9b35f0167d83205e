package org.audb.shell.internal.console;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.Writer;
import java.util.function.Supplier;

/**
 * Standard output for CSV and JSON: the data as it is, unless a terminal would take it for a
 * command. Whether there is a terminal is asked only when that case comes up.
 */
public final class HarmlessWriter extends Writer {
  private final Writer out;
  private final Supplier<Boolean> terminal;

  public HarmlessWriter(Writer out, Console console) {
    this.out = out;
    terminal = Suppliers.memoize(console::isTerminalOutput);
  }

  @Override
  public void write(char[] text, int start, int length) throws IOException {
    int written = start;
    int end = start + length;
    for (int index = start; index < end; index++) {
      char next = text[index];
      if (next != '\n' && next != '\t' && TerminalText.isControl(next) && terminal.get()) {
        out.write(text, written, index - written);
        out.write(TerminalText.spell(next));
        written = index + 1;
      }
    }
    out.write(text, written, end - written);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
