package org.audb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes a workbook. A sheet is given as lines of cells between bars. A cell is a number, text,
 * {@code 'text}, {@code number@format}, or the XML that follows {@code <c r="A1"}, after a space.
 */
final class Book {
  private static final String SPACE = "http://schemas.openxmlformats.org/";
  private static final String MAIN = " xmlns=\"" + SPACE + "spreadsheetml/2006/main\"";
  private static final String LINKS = SPACE + "officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final List<String> formats = new ArrayList<>();
  private final StringBuilder strings = new StringBuilder();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private int stringCount;
  private int sheetCount;
  private boolean from1904;

  /** A name in brackets is that of a hidden sheet. */
  Book sheet(String name, String rows, String... merges) {
    int id = ++sheetCount;
    String state = name.startsWith("(") ? "hidden" : "visible";
    sheets.append(
        "<sheet name=\"%s\" sheetId=\"%s\" state=\"%s\" r:id=\"s%2$s\"/>"
            .formatted(name.replaceAll("[()]", ""), id, state));
    links.append(link("s" + id, "worksheet", "worksheets/sheet" + id + ".xml"));
    StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
    int row = 0;
    for (String line : rows.lines().toList()) {
      xml.append("<row r=\"").append(++row).append("\">");
      char column = 'A';
      for (String cell : line.split("\\|", -1)) {
        xml.append(cell.isEmpty() ? "" : "<c r=\"" + column + row + "\"" + cell(cell) + "</c>");
        column++;
      }
      xml.append("</row>");
    }
    xml.append("</sheetData><mergeCells>");
    for (String merge : merges) {
      xml.append("<mergeCell ref=\"").append(merge).append("\"/>");
    }
    return part("xl/worksheets/sheet" + id + ".xml", xml + "</mergeCells></worksheet>");
  }

  Book from1904() {
    from1904 = true;
    return this;
  }

  Book part(String name, String content) {
    parts.put(name, content);
    return this;
  }

  byte[] bytes() {
    part(
        "[Content_Types].xml",
        "<Types xmlns=\""
            + SPACE
            + "package/2006/content-types\">"
            + type("workbook", "sheet.main")
            + type("styles", "styles")
            + type("sharedStrings", "sharedStrings")
            + "</Types>");
    part("_rels/.rels", links(link("w", "officeDocument", "xl/workbook.xml")));
    part("xl/_rels/workbook.xml.rels", links(links.toString()));
    part(
        "xl/workbook.xml",
        "<workbook%s xmlns:r=\"%s\"><workbookPr date1904=\"%s\"/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, LINKS, from1904 ? 1 : 0, sheets));
    part("xl/sharedStrings.xml", "<sst" + MAIN + ">" + strings + "</sst>");
    part("xl/styles.xml", styles());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  private String cell(String cell) {
    if (cell.startsWith(" ")) {
      return cell;
    }
    String[] number = cell.split("@", 2);
    if (number[0].matches("-?\\d+(\\.\\d+)?(E-?\\d+)?")) {
      formats.add(number.length > 1 ? number[1] : "General");
      return " s=\"" + formats.size() + "\"><v>" + number[0] + "</v>";
    }
    String text = cell.replaceFirst("^'", "").replace("&", "&amp;").replace("<", "&lt;");
    strings.append("<si><t>").append(text.replace("\\n", "\n")).append("</t></si>");
    return " t=\"s\"><v>" + stringCount++ + "</v>";
  }

  /** A format of digits that start with no zero is a built-in one. */
  private String styles() {
    StringBuilder codes = new StringBuilder();
    StringBuilder styles = new StringBuilder("<xf numFmtId=\"0\"/>");
    for (String format : formats) {
      String id = format.matches("[1-9]\\d*") ? format : "" + (200 + formats.indexOf(format));
      codes.append(
          id.equals(format) ? "" : "<numFmt numFmtId=\"" + id + "\" formatCode='" + format + "'/>");
      styles.append("<xf numFmtId=\"").append(id).append("\"/>");
    }
    return "<styleSheet%s><numFmts>%s</numFmts><cellXfs>%s</cellXfs></styleSheet>"
        .formatted(MAIN, codes, styles);
  }

  private static String type(String part, String type) {
    return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\"" + TYPE + type + "+xml\"/>";
  }

  private static String link(String id, String type, String target) {
    return "<Relationship Id=\"%s\" Type=\"%s/%s\" Target=\"%s\"/>"
        .formatted(id, LINKS, type, target);
  }

  private static String links(String links) {
    return "<Relationships xmlns=\""
        + SPACE
        + "package/2006/relationships\">"
        + links
        + "</Relationships>";
  }
}
