package org.audb.csv.internal.parquet;

import com.google.common.io.CountingOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.value.ValueText;

/** Writes one column of one row group. */
final class ChunkWriter {
  private static final int PAGE_BYTES = 1 << 20;
  private static final ParquetProperties PROPERTIES = ParquetProperties.builder().build();

  private final ResultColumn column;
  private final SchemaElement leaf;
  private final ValuesWriter levels;
  private final ValuesWriter values;
  private final Set<Encoding> encodings = EnumSet.of(Encoding.RLE);

  /** Held back, since the dictionary is complete last and is stored first. */
  private final ByteArrayOutputStream pages = new ByteArrayOutputStream();

  private long savedByPacking;

  ChunkWriter(ResultColumn column, SchemaElement leaf) {
    ColumnDescriptor descriptor = ParquetField.descriptor(leaf, 1);
    this.column = column;
    this.leaf = leaf;
    this.levels = PROPERTIES.newDefinitionLevelWriter(descriptor);
    this.values = PROPERTIES.newValuesWriter(descriptor);
  }

  /** Writes some rows, at least one, and returns what the footer says of them. */
  ColumnChunk write(int from, int to, CountingOutputStream out) throws IOException {
    int pageStart = from;
    for (int row = from; row < to; row++) {
      Object value = column.get(row);
      levels.writeInteger(value == null ? 0 : 1);
      if (value != null) {
        add(value);
      }
      if (row + 1 == to || values.getBufferedSize() >= PAGE_BYTES) {
        endPage(row + 1 - pageStart);
        pageStart = row + 1;
      }
    }
    long start = out.getCount();
    DictionaryPage dictionary = values.toDictPageAndClose();
    if (dictionary != null) {
      PageHeader header = new PageHeader().setType(PageType.DICTIONARY_PAGE);
      header.setDictionary_page_header(
          new DictionaryPageHeader(dictionary.getDictionarySize(), used(dictionary.getEncoding())));
      writePage(header, dictionary.getBytes(), out);
    }
    long firstData = out.getCount();
    pages.writeTo(out);
    long size = out.getCount() - start;
    ColumnMetaData chunk =
        new ColumnMetaData(
            leaf.getType(),
            new ArrayList<>(encodings),
            List.of(leaf.getName()),
            PageCodec.WRITTEN,
            to - from,
            size + savedByPacking,
            size,
            firstData);
    if (dictionary != null) {
      chunk.setDictionary_page_offset(start);
    }
    return new ColumnChunk(0).setMeta_data(chunk);
  }

  private void add(Object value) {
    switch (leaf.getType()) {
      case BOOLEAN -> values.writeBoolean((Boolean) value);
      case INT32 -> values.writeInteger(Math.toIntExact((Long) value));
      case INT64 -> values.writeLong((Long) value);
      case DOUBLE -> values.writeDouble((Double) value);
      case FIXED_LEN_BYTE_ARRAY -> values.writeBytes(digits((BigDecimal) value));
      default -> values.writeBytes(Binary.fromString(ValueText.plain(column.type(), value)));
    }
  }

  /** Two's complement, with the most significant byte first. */
  private Binary digits(BigDecimal value) {
    byte[] least = value.setScale(leaf.getScale()).unscaledValue().toByteArray();
    byte[] bytes = new byte[leaf.getType_length()];
    Arrays.fill(bytes, (byte) (value.signum() < 0 ? -1 : 0));
    System.arraycopy(least, 0, bytes, bytes.length - least.length, least.length);
    return Binary.fromConstantByteArray(bytes);
  }

  private void endPage(int rows) throws IOException {
    // Only once it has handed out the bytes does the writer know their encoding.
    BytesInput body = BytesInput.concat(levels.getBytes(), values.getBytes());
    PageHeader header = new PageHeader().setType(PageType.DATA_PAGE);
    header.setData_page_header(
        new DataPageHeader(rows, used(values.getEncoding()), Encoding.RLE, Encoding.RLE));
    writePage(header, body, pages);
    levels.reset();
    values.reset();
  }

  private void writePage(PageHeader header, BytesInput body, OutputStream out) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    body.writeAllTo(plain);
    byte[] packed = PageCodec.pack(plain.toByteArray());
    header.setUncompressed_page_size(plain.size()).setCompressed_page_size(packed.length);
    Util.writePageHeader(header, out);
    out.write(packed);
    savedByPacking += plain.size() - packed.length;
  }

  private Encoding used(org.apache.parquet.column.Encoding encoding) {
    Encoding stored = Encoding.valueOf(encoding.name());
    encodings.add(stored);
    return stored;
  }
}
