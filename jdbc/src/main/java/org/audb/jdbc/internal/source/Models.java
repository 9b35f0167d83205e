package org.audb.jdbc.internal.source;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.model.ModelHandler;
import org.jspecify.annotations.Nullable;

/** Opens a Calcite model file, whose schemas may come from any adapter. */
final class Models {
  private Models() {}

  static Source open(Path file, CalciteSchema root) throws IOException, SQLException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    Secrets secrets = Secrets.in(text, new Properties());
    String context = "Cannot open the model " + file + ": ";
    String named;
    try {
      named = new ModelHandler(root.plus(), file.toAbsolutePath().toString()).defaultSchemaName();
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      String line = place == null ? "" : "line " + place.getLineNr() + ": ";
      String reason = e.getCause() == null ? e.getOriginalMessage() : e.getCause().getMessage();
      throw SqlErrors.wrap(SqlErrors.CANNOT_OPEN, context + line + reason, e, secrets);
    } catch (IOException | RuntimeException | LinkageError e) {
      throw Sources.cannotOpen(context, e, secrets);
    }
    return new Source(root, defaultSchema(root, named, context), secrets);
  }

  /** A model that names none starts in its first schema by name. */
  private static String defaultSchema(CalciteSchema root, @Nullable String named, String context)
      throws SQLException {
    if (root.getSubSchemaMap().isEmpty()) {
      throw SqlErrors.of(SqlErrors.CANNOT_OPEN, context + "it has no schemas");
    }
    CalciteSchema schema =
        named == null
            ? root.getSubSchemaMap().firstEntry().getValue()
            : root.getSubSchema(named, false);
    if (schema == null) {
      throw SqlErrors.of(
          SqlErrors.CANNOT_OPEN,
          context + "its defaultSchema '" + named + "' is not one of its schemas");
    }
    return schema.name;
  }
}
