package org.audb.server.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import com.google.common.hash.HashCode;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/** Checks Basic authentication against a file of {@code name:hash} lines, as it is now. */
public final class Users {
  private static final String BASIC = "Basic ";
  private static final int KEY_BYTES = 32;

  /** Each waits on a thread, and the users who are already in need theirs. */
  private static final int MAX_WAITING = 100;

  /** One version of the file, with a quick digest of the password that each user has proved. */
  private record Version(
      String stamp, Map<String, PasswordHash> hashes, Map<String, HashCode> proved) {}

  private final Path file;
  private final HashFunction digest;

  /** One slow hash at a time, so that wrong passwords cannot take every core. */
  private final Semaphore hashing = new Semaphore(1, true);

  private volatile Version version;

  Users(Path file) {
    byte[] key = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(key);
    this.file = file;
    this.digest = Hashing.hmacSha256(key);
    this.version = read(file, null);
    if (version.hashes.isEmpty()) {
      throw new AuException(Category.BAD_DATA, file + " has no users; add one with audb passwd");
    }
  }

  /** The users in the lines of a file. Blank lines and those that start with # are skipped. */
  public static Map<String, PasswordHash> parse(Path file, List<String> lines) {
    Map<String, PasswordHash> hashes = new HashMap<>();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        int colon = line.indexOf(':');
        PasswordHash hash = colon > 0 ? PasswordHash.parse(line.substring(colon + 1)) : null;
        if (hash == null) {
          throw new AuException(
              Category.BAD_DATA,
              file
                  + ", line "
                  + (index + 1)
                  + ": expected a name and a hashed password, as audb passwd writes them");
        }
        hashes.put(line.substring(0, colon), hash);
      }
    }
    return hashes;
  }

  /** The user whom an Authorization header proves, or null. An unreadable file lets nobody in. */
  @Nullable String authenticate(@Nullable String header) {
    List<String> given = login(header);
    if (given.isEmpty()) {
      return null;
    }
    try {
      Version current = read(file, version);
      version = current;
      return proves(current, given.get(0), given.get(1)) ? given.get(0) : null;
    } catch (IllegalArgumentException | AuException refused) {
      return null;
    }
  }

  /**
   * The name in a header if it is a user's, else nothing: it may be a password in the wrong box.
   */
  String knownName(@Nullable String header) {
    return login(header).stream().limit(1).filter(version.hashes::containsKey).findAny().orElse("");
  }

  /** The name and the password, or neither. */
  private static List<String> login(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return List.of();
    }
    try {
      byte[] bytes = Base64.getDecoder().decode(header.substring(BASIC.length()).strip());
      String[] given =
          new String(bytes, Utf8.isWellFormed(bytes) ? UTF_8 : ISO_8859_1).split(":", 2);
      return given.length == 2 ? List.of(given) : List.of();
    } catch (IllegalArgumentException malformed) {
      return List.of();
    }
  }

  private boolean proves(Version users, String name, String password) {
    HashCode quick = digest.hashString(password, UTF_8);
    if (quick.equals(users.proved.get(name))) {
      return true;
    }
    if (hashing.getQueueLength() >= MAX_WAITING) {
      return false;
    }
    hashing.acquireUninterruptibly();
    try {
      // An unknown name costs as much as a known one, so that timing gives no names away.
      PasswordHash hash = users.hashes.get(name);
      PasswordHash tried =
          hash != null ? hash : users.hashes.values().stream().findFirst().orElse(null);
      boolean right =
          quick.equals(users.proved.get(name))
              || (tried != null && tried.matches(password.toCharArray()) && hash != null);
      if (right) {
        users.proved.put(name, quick);
      }
      return right;
    } finally {
      hashing.release();
    }
  }

  private static Version read(Path file, @Nullable Version known) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      String stamp = about.lastModifiedTime() + " " + about.size() + " " + about.fileKey();
      return known != null && known.stamp.equals(stamp)
          ? known
          : new Version(stamp, parse(file, Files.readAllLines(file)), new ConcurrentHashMap<>());
    } catch (NoSuchFileException e) {
      throw new AuException(
          Category.IO, "There is no file " + file + "; make it with audb passwd", e);
    } catch (IOException e) {
      throw new AuException(Category.IO, "Cannot read the users in " + file + ": " + e, e);
    }
  }
}
