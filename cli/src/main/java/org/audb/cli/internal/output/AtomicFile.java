package org.audb.cli.internal.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.audb.shell.internal.console.Failures;

/** A file that takes its new contents all at once, on {@link #commit}, or keeps its old ones. */
public final class AtomicFile implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final FileChannel channel;

  private AtomicFile(Path target, Path draft, FileChannel channel) {
    this.target = target;
    this.draft = draft;
    this.channel = channel;
  }

  /** Fails at once if the file cannot be written, so that no query is run in vain. */
  public static AtomicFile open(Path path) {
    try {
      if (!Files.exists(path)) {
        return withDraft(path);
      }
      if (!Files.isRegularFile(path)) {
        // A pipe or a device must be written, not replaced.
        return new AtomicFile(path, path, FileChannel.open(path, WRITE));
      }
      if (!Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      }
      return withDraft(path.toRealPath());
    } catch (IOException fault) {
      throw Failures.cannot("write " + path, fault);
    }
  }

  private static AtomicFile withDraft(Path target) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".audb-" + unique + ".tmp");
    draft.toFile().deleteOnExit();
    FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE);
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (old != null && Files.exists(target)) {
      Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
    }
    return new AtomicFile(target, draft, channel);
  }

  /** Where to write. It is unbuffered, and must not be closed. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  public void commit() throws IOException {
    if (!draft.equals(target)) {
      channel.force(false);
      channel.close();
      Files.move(draft, target, ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    if (!draft.equals(target)) {
      Files.deleteIfExists(draft);
    }
  }
}
