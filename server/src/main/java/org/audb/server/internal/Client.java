package org.audb.server.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.session.Session;
import org.jspecify.annotations.Nullable;

/** What the server keeps for one connection. Safe across threads. */
final class Client {
  /** Stands for the statement of work that has none, such as a listing. */
  static final int NO_STATEMENT = -1;

  private static final int MAX_CLOSED = 100;
  private static final int MAX_RESULTS = 1_000;
  private static final long MAX_PREPARED_CHARACTERS = 1 << 20;
  private static final int CHARACTERS_PER_ENTRY = 64;

  private final Session session;
  private final Map<Integer, PinnedQuery> prepared = new LinkedHashMap<>();
  private final Map<Integer, OpenResult> results = new HashMap<>();
  private final Map<Budget, Integer> running = new HashMap<>();

  /** The latest statements that may never run again, in case a cancel overtook its query. */
  private final Deque<Integer> closed = new ArrayDeque<>();

  private boolean autoCommit = true;
  private long preparedCharacters;
  private long lastUsed = System.nanoTime();

  Client(Session session) {
    this.session = session;
  }

  Session session() {
    return session;
  }

  /** The setting, after any change. It has no effect, but tools read it back. */
  synchronized boolean autoCommit(@Nullable Boolean change) {
    autoCommit = change == null ? autoCommit : change;
    return autoCommit;
  }

  synchronized void touch() {
    lastUsed = System.nanoTime();
  }

  synchronized Duration idleTime() {
    return running.isEmpty() ? Duration.ofNanos(System.nanoTime() - lastUsed) : Duration.ZERO;
  }

  synchronized void begin(int statement, Budget budget) {
    running.put(budget, statement);
    if (closed.contains(statement)) {
      budget.cancel();
    }
  }

  synchronized void end(Budget budget) {
    running.remove(budget);
    touch();
  }

  /** The oldest are forgotten when there are many. Avatica's driver sends their SQL again. */
  synchronized void prepare(int statement, PinnedQuery query) {
    while (!prepared.isEmpty() && preparedCharacters + weight(query) > MAX_PREPARED_CHARACTERS) {
      forget(prepared.keySet().iterator().next());
    }
    prepared.put(statement, query);
    preparedCharacters += weight(query);
  }

  synchronized @Nullable PinnedQuery prepared(int statement) {
    return prepared.get(statement);
  }

  synchronized void keep(int statement, OpenResult result) {
    if (results.size() >= MAX_RESULTS) {
      throw RemoteFault.limit("The connection has " + MAX_RESULTS + " unread results; close some");
    }
    results.put(statement, result);
  }

  synchronized @Nullable OpenResult result(int statement) {
    return results.get(statement);
  }

  synchronized void closeResult(int statement) {
    results.remove(statement);
  }

  synchronized void closeResultsIdleFor(Duration time) {
    results.values().removeIf(result -> result.idleTime().compareTo(time) >= 0);
  }

  synchronized long unreadBytes() {
    return results.values().stream().mapToLong(OpenResult::bytes).sum();
  }

  synchronized void closeStatement(int statement, boolean forGood) {
    running.forEach(
        (budget, owner) -> {
          if (owner == statement) {
            budget.cancel();
          }
        });
    if (forGood) {
      closed.addFirst(statement);
      if (closed.size() > MAX_CLOSED) {
        closed.removeLast();
      }
    }
    results.remove(statement);
    forget(statement);
  }

  synchronized void cancelAll() {
    running.keySet().forEach(Budget::cancel);
  }

  private static long weight(PinnedQuery query) {
    return query.sql().length() + (long) CHARACTERS_PER_ENTRY;
  }

  private void forget(int statement) {
    PinnedQuery query = prepared.remove(statement);
    preparedCharacters -= query == null ? 0 : weight(query);
  }
}
