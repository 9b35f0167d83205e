package org.audb.csv.internal.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.Limits;
import org.audb.csv.internal.sniff.DataFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * What the library that streams the cells does not tell: the unpacked size, merged cells, and
 * raised digits. One pass over the archive finds them, before any cell is read.
 */
final class WorkbookParts {
  private static final Pattern MERGE =
      Pattern.compile("mergeCell\\s+ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})[\"']");

  private static final int BLOCK_BYTES = 1 << 18;
  private static final int OVERLAP = 64;
  private static final String RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** By the file name of a part, in lower case. */
  private final Map<String, List<CellRangeAddress>> merges = new HashMap<>();

  private final Map<String, String> partOfSheet = new HashMap<>();
  private final Map<Integer, String> formats = new HashMap<>();
  private final Map<String, String> withFootnotes = new HashMap<>();
  private final Set<String> present = new HashSet<>();
  private final Set<String> declared = new HashSet<>();
  private long unpacked;

  @FunctionalInterface
  private interface Visitor {
    /** Called at each start tag; returns whether to go on. */
    boolean visit(XMLStreamReader xml) throws XMLStreamException;
  }

  WorkbookParts(DataFile file) throws IOException, XMLStreamException {
    try (ZipFile zip = new ZipFile(file.path().toFile(), ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String part = fileName(entry.getName());
        boolean raises = scan(file, zip, entry);
        if (part.equals("styles.xml") || part.equals("sharedstrings.xml")) {
          present.add(part.replace(".xml", "+xml"));
        }
        if (part.equals("workbook.xml.rels")) {
          walk(zip, entry, this::takeRelation);
        } else if (part.equals("[content_types].xml")) {
          walk(zip, entry, this::takeContentType);
        } else if (part.equals("styles.xml")) {
          walk(zip, entry, this::takeFormat);
        } else if (raises) {
          walk(zip, entry, this::takeText);
        }
      }
    }
    // The library would pass over such a part, and give empty cells or dates as numbers.
    if (!declared.containsAll(present)) {
      throw new IOException("its list of parts is incomplete");
    }
  }

  List<CellRangeAddress> merges(Sheet sheet) {
    return merges.getOrDefault(partOfSheet.getOrDefault(sheet.getId(), ""), List.of());
  }

  boolean hasStyles() {
    return present.contains("styles+xml");
  }

  /** The workbook's own number formats. The library confuses them with conditional ones. */
  Map<Integer, String> formats() {
    return formats;
  }

  /** The text as the sheet shows it: 12.3¹, where the library gives 12.31. */
  String shown(String text) {
    return withFootnotes.isEmpty() ? text : withFootnotes.getOrDefault(text, text);
  }

  /**
   * Counts the bytes, as the sizes in an archive may lie. Merged cells are listed after all rows,
   * and searching the bytes for them is far quicker than parsing twice.
   *
   * @return whether the part has raised text
   */
  private boolean scan(DataFile file, ZipFile zip, ZipEntry entry) throws IOException {
    List<CellRangeAddress> found = new ArrayList<>();
    boolean raises = false;
    try (InputStream bytes = zip.getInputStream(entry)) {
      long claimed = unpacked + entry.getSize();
      String rest = "";
      for (byte[] block = bytes.readNBytes(BLOCK_BYTES);
          block.length > 0;
          block = bytes.readNBytes(BLOCK_BYTES)) {
        unpacked += block.length;
        if (Math.max(unpacked, claimed) > Limits.WORKBOOK_BYTES) {
          throw FileFaults.tooMany(
              file.name(), "bytes in an unpacked workbook", Limits.WORKBOOK_BYTES);
        }
        String text = rest + new String(block, ISO_8859_1);
        raises |= text.contains("superscript");
        for (Matcher merge = MERGE.matcher(text.contains("mergeCell") ? text : "");
            merge.find(); ) {
          if (merge.end() > rest.length()) {
            found.add(CellRangeAddress.valueOf(merge.group(1)));
          }
        }
        rest = text.substring(Math.max(0, text.length() - OVERLAP));
      }
    }
    if (!found.isEmpty()) {
      merges.put(fileName(entry.getName()), found);
    }
    return raises;
  }

  private boolean takeRelation(XMLStreamReader xml) {
    if (xml.getLocalName().equals("Relationship")) {
      partOfSheet.put(
          xml.getAttributeValue(null, "Id"), fileName(xml.getAttributeValue(null, "Target")));
    }
    return true;
  }

  private boolean takeContentType(XMLStreamReader xml) {
    String type = String.valueOf(xml.getAttributeValue(null, "ContentType"));
    declared.add(type.substring(type.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
    return true;
  }

  private boolean takeFormat(XMLStreamReader xml) {
    if (xml.getLocalName().equals("numFmt")) {
      formats.put(
          Integer.valueOf(xml.getAttributeValue(null, "numFmtId")),
          xml.getAttributeValue(null, "formatCode"));
    }
    return !xml.getLocalName().equals("cellXfs");
  }

  /** Reads a shared or inline string, which is a list of runs that each have one font. */
  private boolean takeText(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    if (!element.equals("si") && !element.equals("is")) {
      return true;
    }
    StringBuilder plain = new StringBuilder();
    StringBuilder shown = new StringBuilder();
    boolean raised = false;
    while (!(xml.next() == XMLStreamReader.END_ELEMENT && xml.getLocalName().equals(element))) {
      String tag = xml.isStartElement() ? xml.getLocalName() : "";
      if (tag.equals("r") || tag.equals("vertAlign")) {
        raised = "superscript".equals(xml.getAttributeValue(null, "val"));
      } else if (tag.equals("t")) {
        for (char c : xml.getElementText().toCharArray()) {
          plain.append(c);
          shown.append(raised && c >= '0' && c <= '9' ? RAISED_DIGITS.charAt(c - '0') : c);
        }
      }
    }
    if (plain.compareTo(shown) != 0) {
      withFootnotes.put(plain.toString(), shown.toString());
    }
    return true;
  }

  private static void walk(ZipFile zip, ZipEntry entry, Visitor visitor)
      throws IOException, XMLStreamException {
    if (!entry.getName().toLowerCase(Locale.ROOT).matches("(?s).*\\.(xml|rels)")) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream bytes = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(bytes);
      boolean more = true;
      while (more && xml.hasNext()) {
        more = xml.next() != XMLStreamReader.START_ELEMENT || visitor.visit(xml);
      }
    }
  }

  private static String fileName(String part) {
    return part.substring(part.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
  }
}
