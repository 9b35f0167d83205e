package org.audb.server.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.audb.client.internal.value.SqlStates;
import org.audb.core.internal.runtime.AuException.Category;

/**
 * One line for each event that whoever runs the server should know of. All that a client or a file
 * wrote is quoted and escaped, so it cannot pass for a line or a field of ours.
 */
public final class ServerLog {
  public static final ServerLog NONE = new ServerLog(line -> {}, false);

  private static final int LONGEST_TEXT = 4_000;

  private final Consumer<String> lines;
  private final boolean queries;
  private final UnaryOperator<String> hidePasswords;

  /**
   * @param lines is called from many threads
   * @param queries whether each query gets a line too
   */
  public ServerLog(Consumer<String> lines, boolean queries) {
    this(lines, queries, UnaryOperator.identity());
  }

  private ServerLog(Consumer<String> lines, boolean queries, UnaryOperator<String> hidePasswords) {
    this.lines = lines;
    this.queries = queries;
    this.hidePasswords = hidePasswords;
  }

  ServerLog hiding(UnaryOperator<String> passwords) {
    return new ServerLog(lines, queries, passwords);
  }

  void refused(String address, String user, String reason) {
    write("refused", address, user, "reason=" + quote(reason));
  }

  /** A fault in a client's SQL or data is the client's to read, and gets no line. */
  void failed(String address, String user, RemoteFault fault) {
    String state = fault.getSqlState();
    String event =
        switch (state) {
          case SqlStates.TIMEOUT -> "timeout";
          case SqlStates.REJECTED -> "refused";
          case SqlStates.UNEXPECTED -> "fault";
          default -> state.equals(Category.LIMIT.sqlState()) ? "limit" : "";
        };
    if (!event.isEmpty()) {
      write(event, address, user, "reason=" + quote(fault.getMessage()));
    }
  }

  /** The values of parameters are left out. */
  void query(Caller caller, String sql, Duration time, String outcome) {
    if (queries) {
      String fields = "ms=" + time.toMillis() + " " + outcome + " sql=" + quote(sql);
      write("query", caller.address(), caller.user(), fields);
    }
  }

  private void write(String event, String address, String user, String fields) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    String who = user.isEmpty() ? "" : " user=" + quote(user);
    lines.accept(now + " " + event + " from=" + address + who + " " + fields);
  }

  private String quote(String text) {
    String shown = hidePasswords.apply(text);
    StringBuilder quoted = new StringBuilder("\"");
    shown.codePoints().limit(LONGEST_TEXT).forEach(point -> quoted.append(escape(point)));
    boolean cut = shown.codePointCount(0, shown.length()) > LONGEST_TEXT;
    return quoted.append(cut ? "...\"" : "\"").toString();
  }

  private static String escape(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE ->
          point == '\n' ? "\\n" : String.format(Locale.ROOT, "\\u%04x", point);
      default -> (point == '"' || point == '\\' ? "\\" : "") + Character.toString(point);
    };
  }
}
