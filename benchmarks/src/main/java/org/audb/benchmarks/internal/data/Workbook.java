package org.audb.benchmarks.internal.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Copies a dataset of numbers into the least workbook that holds it. */
public final class Workbook {
  private static final String SPACE = "http://schemas.openxmlformats.org/";
  private static final String MAIN = SPACE + "spreadsheetml/2006/main";
  private static final String LINKS = SPACE + "officeDocument/2006/relationships";

  private Workbook() {}

  public static void write(Dataset data, Path file) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      add(
          zip,
          "[Content_Types].xml",
          "<Types xmlns='"
              + SPACE
              + "package/2006/content-types'>"
              + "<Override PartName='/xl/workbook.xml' ContentType="
              + "'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>");
      add(zip, "_rels/.rels", link("officeDocument", "xl/workbook.xml"));
      add(zip, "xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"));
      add(
          zip,
          "xl/workbook.xml",
          "<workbook xmlns='%s' xmlns:r='%s'><sheets><sheet name='s' sheetId='1' r:id='a'/></sheets></workbook>"
              .formatted(MAIN, LINKS));
      add(zip, "xl/worksheets/sheet1.xml", sheet(Files.readAllLines(data.file())));
    }
  }

  private static String sheet(List<String> lines) {
    StringBuilder xml = new StringBuilder("<worksheet xmlns='" + MAIN + "'><sheetData>");
    for (int row = 1; row <= lines.size(); row++) {
      xml.append("<row r='").append(row).append("'>");
      char column = 'A';
      for (String cell : lines.get(row - 1).split(",", -1)) {
        xml.append("<c r='").append(column++).append(row);
        xml.append(row == 1 ? "' t='inlineStr'><is><t>" : "'><v>").append(cell);
        xml.append(row == 1 ? "</t></is></c>" : "</v></c>");
      }
      xml.append("</row>");
    }
    return xml.append("</sheetData></worksheet>").toString();
  }

  private static String link(String type, String target) {
    return "<Relationships xmlns='%spackage/2006/relationships'><Relationship Id='a' Type='%s/%s' Target='%s'/></Relationships>"
        .formatted(SPACE, LINKS, type, target);
  }

  private static void add(ZipOutputStream zip, String part, String xml) throws IOException {
    zip.putNextEntry(new ZipEntry(part));
    zip.write(xml.getBytes(UTF_8));
  }
}
