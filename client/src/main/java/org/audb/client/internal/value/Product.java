package org.audb.client.internal.value;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The name and version that the driver and the server report. */
public final class Product {
  public static final String NAME = "AU-DB for Calcite";
  public static final String URL_PREFIX = "jdbc:audb:";
  public static final String DRIVER_NAME = "AU-DB JDBC Driver";

  /** The build writes the project's version into the resource. */
  public static final String VERSION = readVersion();

  private Product() {}

  /** The major version is part 0, and the minor one part 1. */
  public static int versionPart(int index) {
    String[] parts = VERSION.split("[.-]", -1);
    try {
      return Integer.parseInt(parts[Math.min(index, parts.length - 1)]);
    } catch (NumberFormatException notBuiltByMaven) {
      return 0;
    }
  }

  private static String readVersion() {
    try (InputStream in = Product.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
