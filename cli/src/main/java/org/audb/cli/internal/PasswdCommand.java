package org.audb.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.audb.cli.internal.output.AtomicFile;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.server.internal.PasswordHash;
import org.audb.server.internal.Users;
import org.audb.shell.internal.console.Failures;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code audb passwd}. A password is never an argument, which other users could see. */
@Command(
    name = "passwd",
    description = "Set a user's password in a file for 'serve --users'.",
    footer = {
      "",
      "The password is asked for, or is the first line of standard input.",
      "Only its salted hash is written. A running server sees the change at once."
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class PasswdCommand implements Callable<Integer> {
  @ParentCommand AudbCommand root;
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE", description = "Made if it is missing.")
  Path file;

  @Parameters(index = "1", paramLabel = "USER", description = "The user to add or change.")
  String user;

  @Option(names = "--remove", description = "Remove the user instead.")
  boolean remove;

  @Override
  public Integer call() {
    if (!user.matches("[^:#\\s\\p{Cntrl}][^:\\s\\p{Cntrl}]*")) {
      throw new ParameterException(
          spec.commandLine(),
          "A user's name cannot be empty, start with #, or hold a colon or a space");
    }
    try {
      List<String> lines =
          new ArrayList<>(Files.exists(file) ? Files.readAllLines(file) : List.of());
      // This also refuses to touch a file that is not one of users.
      boolean known = Users.parse(file, lines).containsKey(user);
      if (remove && !known) {
        throw new AuException(Category.BAD_DATA, file + " has no user " + user);
      }
      lines.removeIf(line -> line.strip().startsWith(user + ":"));
      if (!remove) {
        lines.add(user + ":" + PasswordHash.of(readPassword(), PasswordHash.ITERATIONS));
      }
      write(lines);
      root.console().tell((remove ? "Removed " : known ? "Changed " : "Added ") + user + ".");
    } catch (IOException fault) {
      throw Failures.cannot("update " + file, fault);
    }
    return ExitCode.OK;
  }

  private char[] readPassword() throws IOException {
    char[] password;
    java.io.Console terminal = root.console().isInteractive() ? System.console() : null;
    if (terminal != null) {
      password = terminal.readPassword("Password for %s: ", user);
      if (password != null && !Arrays.equals(password, terminal.readPassword("Again: "))) {
        throw new AuException(Category.BAD_DATA, "The two passwords differ");
      }
    } else {
      String line =
          new BufferedReader(new InputStreamReader(root.console().in(), UTF_8)).readLine();
      password = line == null ? null : line.toCharArray();
    }
    if (password == null || password.length == 0) {
      throw new AuException(Category.BAD_DATA, "The password is empty");
    }
    return password;
  }

  /** A new file is for its owner alone, and an old one keeps its permissions. */
  private void write(List<String> lines) throws IOException {
    if (!Files.exists(file)
        && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    try (AtomicFile output = AtomicFile.open(file)) {
      for (String line : lines) {
        output.stream().write((line + "\n").getBytes(UTF_8));
      }
      output.commit();
    }
  }
}
