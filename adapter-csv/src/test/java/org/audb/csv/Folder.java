package org.audb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.SchemaPlus;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueText;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;

/** A folder that a test fills with files and reads as tables. */
record Folder(Path path) {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .build();

  Folder put(String name, String text) {
    return put(name, text.getBytes(UTF_8));
  }

  Folder put(String name, byte[] bytes) {
    try {
      Files.createDirectories(path.resolve(name).getParent());
      Files.write(path.resolve(name), bytes);
      return this;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The schema, with the given members of a model's operand. */
  SchemaPlus schema(String operand) {
    try {
      Map<String, Object> members = JSON.readValue("{" + operand + "}", new TypeReference<>() {});
      members.put("directory", path.toString());
      SchemaPlus root = CalciteSchema.createRootSchema(false, false).plus();
      return root.add("au", new AuSchemaFactory().create(root, "au", members));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  RelationTable table(String name) {
    return (RelationTable) schema("").tables().get(name);
  }

  /** The table of one file with this text. */
  RelationTable read(String text) {
    return put("t.csv", text).table("t");
  }

  RelationTable read(String text, String options) {
    return (RelationTable)
        put("t.csv", text).schema("tables: {t: {" + options + "}}").tables().get("t");
  }

  NamedRelation query(String sql) {
    return new Engine(
            schema("").getParentSchema(), List.of("au"), AuRules.RULES, EngineOptions.DEFAULT)
        .prepare(sql)
        .execute(List.of(), Budget.unlimited());
  }

  /** Each column as name:type. */
  static String header(RelationTable table) {
    return table.heading().fields().stream()
        .map(field -> field.name() + ":" + DeclaredType.nameOf(field.type()).replace("38,", ""))
        .collect(Collectors.joining(" "));
  }

  static List<String> rows(RelationTable table) {
    return rows(table.load());
  }

  /** Each row's cells between bars, then its multiplicity unless that is one. */
  static List<String> rows(NamedRelation table) {
    AuRelation relation = table.relation();
    Multiplicities copies = relation.multiplicities();
    List<String> rows = new ArrayList<>();
    for (int index = 0; index < relation.size(); index++) {
      int row = index;
      String cells =
          relation.columns().stream()
              .map(column -> ValueText.bounded(column.type(), column.value(row)))
              .map(cell -> cell == null ? "∅" : cell)
              .collect(Collectors.joining("|"));
      boolean once = copies.lb(row) == 1 && copies.ub(row) == 1;
      rows.add(cells + (once ? "" : " " + List.of(copies.lb(row), copies.sg(row), copies.ub(row))));
    }
    return rows;
  }
}
