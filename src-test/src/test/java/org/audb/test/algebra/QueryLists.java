package org.audb.test.algebra;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads resource files that hold a query on each line. */
public final class QueryLists {
  private QueryLists() {}

  public static List<String> read(String... files) throws IOException {
    List<String> queries = new ArrayList<>();
    for (String file : files) {
      queries.addAll(
          Resources.readLines(
              Resources.getResource(QueryLists.class, file), StandardCharsets.UTF_8));
    }
    queries.removeIf(line -> line.isBlank() || line.startsWith("--"));
    return queries;
  }
}
