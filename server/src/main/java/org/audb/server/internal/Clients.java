package org.audb.server.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.audb.client.internal.value.SqlStates;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** The open connections. HTTP does not tell when a client is gone, so those left idle expire. */
final class Clients {
  /** When room is short, what has been idle this long gives way to a newcomer. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final Duration BETWEEN_TRIES = Duration.ofMillis(10);
  private static final int MAX_EXPIRED = 1_000;
  private static final int MAX_ID_LENGTH = 200;
  private static final long MEGABYTE = 1 << 20;

  /** A connection belongs to the user who opened it. */
  private record Key(String user, String id) {}

  private final Session template;
  private final ServerLimits limits;
  private final Map<Key, Client> open = new HashMap<>();

  /** The options of the connections that expired last, oldest first, in case they come back. */
  private final Map<Key, Session> expired = new LinkedHashMap<>();

  /** It starts anywhere, so that a client's numbers from before a restart are not given again. */
  private final AtomicInteger statements = new AtomicInteger(new SecureRandom().nextInt());

  /** Each connection gets the source of {@code template}, and its options as defaults. */
  Clients(Session template, ServerLimits limits) {
    this.template = template;
    this.limits = limits;
  }

  synchronized void open(
      Caller caller, @Nullable String id, @Nullable Map<String, String> properties)
      throws SQLException {
    if (id == null || id.length() > MAX_ID_LENGTH) {
      throw Codec.malformed();
    }
    Session session =
        new Session(template.source(), caller.options(template.options(), properties));
    Key key = new Key(caller.user(), id);
    // Two threads of a client may both reconnect.
    if (!open.containsKey(key)) {
      admit(key, session);
    }
  }

  /** The connection, which is opened again if it has expired. */
  synchronized Client require(Caller caller, String id) {
    Client client = find(caller, id);
    if (client != null) {
      return client;
    }
    Key key = new Key(caller.user(), id);
    Session session = expired.get(key);
    if (session == null) {
      throw RemoteFault.noConnection();
    }
    return admit(key, session);
  }

  synchronized @Nullable Client find(Caller caller, String id) {
    Client client = open.get(new Key(caller.user(), id));
    if (client != null) {
      client.touch();
    }
    return client;
  }

  synchronized void close(Caller caller, String id) {
    Key key = new Key(caller.user(), id);
    expired.remove(key);
    Client client = open.remove(key);
    if (client != null) {
      client.cancelAll();
    }
  }

  Source source() {
    return template.source();
  }

  synchronized int count() {
    return open.size();
  }

  int newStatementId() {
    return statements.incrementAndGet() & Integer.MAX_VALUE;
  }

  /** Keeps a result for later fetches. It waits, within its budget, for others to be read. */
  void keep(Client client, int statement, OpenResult result, Budget budget) {
    budget.poll();
    while (!tryToKeep(client, statement, result)) {
      Uninterruptibles.sleepUninterruptibly(BETWEEN_TRIES);
      budget.poll();
    }
  }

  private synchronized boolean tryToKeep(Client client, int statement, OpenResult result) {
    long bytes = client.unreadBytes() + result.bytes();
    if (bytes > limits.maxMemory()) {
      throw RemoteFault.limit(
          String.format(
              Locale.ROOT,
              "The connection's unread results would take %,d MB; the memory limit is %,d MB",
              bytes / MEGABYTE,
              limits.maxMemory() / MEGABYTE));
    }
    if (!hasRoomFor(result)) {
      open.values().forEach(other -> other.closeResultsIdleFor(PATIENCE));
    }
    if (!hasRoomFor(result)) {
      return false;
    }
    client.keep(statement, result);
    return true;
  }

  synchronized void expire() {
    Map.copyOf(open)
        .forEach(
            (key, client) -> {
              if (client.idleTime().compareTo(limits.idleTimeout()) >= 0) {
                expire(key);
              }
            });
    open.values().forEach(client -> client.closeResultsIdleFor(limits.idleTimeout()));
  }

  private boolean hasRoomFor(OpenResult result) {
    long room = Math.max(limits.maxMemory(), Runtime.getRuntime().maxMemory() / 3);
    return open.values().stream().mapToLong(Client::unreadBytes).sum() + result.bytes() <= room;
  }

  private Client admit(Key key, Session session) {
    if (open.size() >= limits.maxConnections()) {
      open.entrySet().stream()
          .map(entry -> Map.entry(entry.getKey(), entry.getValue().idleTime()))
          .max(Map.Entry.comparingByValue())
          .filter(idlest -> idlest.getValue().compareTo(PATIENCE) >= 0)
          .ifPresent(idlest -> expire(idlest.getKey()));
    }
    if (open.size() >= limits.maxConnections()) {
      throw new RemoteFault(
          SqlStates.REJECTED,
          "The server is at its limit of "
              + limits.maxConnections()
              + " connections; try again later");
    }
    Client client = new Client(session);
    open.put(key, client);
    expired.remove(key);
    return client;
  }

  private void expire(Key key) {
    expired.put(key, Objects.requireNonNull(open.remove(key)).session());
    if (expired.size() > MAX_EXPIRED) {
      expired.remove(expired.keySet().iterator().next());
    }
  }
}
