package org.audb.csv.internal.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, unpacked one at a time. */
final class ChunkPages implements PageReader {
  private final InputStream bytes;
  private final ColumnMetaData chunk;
  private @Nullable DictionaryPage dictionary;

  /** Read while looking for the dictionary, and not yet handed out. */
  private @Nullable PageHeader pending;

  /** The stream must stand at the chunk's first page. */
  ChunkPages(InputStream bytes, ColumnMetaData chunk) throws IOException {
    this.bytes = bytes;
    this.chunk = chunk;
    PageHeader first = Util.readPageHeader(bytes);
    if (first.getType() == PageType.DICTIONARY_PAGE) {
      DictionaryPageHeader header = first.getDictionary_page_header();
      dictionary =
          new DictionaryPage(unpacked(first), header.getNum_values(), of(header.getEncoding()));
    } else {
      pending = first;
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = pending == null ? Util.readPageHeader(bytes) : pending;
        pending = null;
        if (header.getType() == PageType.DATA_PAGE
            && header.getData_page_header().getNum_values() > 0) {
          return firstVersion(header);
        }
        if (header.getType() == PageType.DATA_PAGE_V2
            && header.getData_page_header_v2().getNum_values() > 0) {
          return secondVersion(header);
        }
        bytes.skipNBytes(header.getCompressed_page_size());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private DataPage firstVersion(PageHeader page) throws IOException {
    DataPageHeader header = page.getData_page_header();
    return new DataPageV1(
        unpacked(page),
        header.getNum_values(),
        page.getUncompressed_page_size(),
        null,
        of(header.getRepetition_level_encoding()),
        of(header.getDefinition_level_encoding()),
        of(header.getEncoding()));
  }

  /** Here the levels lie unpacked before the values. */
  private DataPage secondVersion(PageHeader page) throws IOException {
    DataPageHeaderV2 header = page.getData_page_header_v2();
    byte[] body = body(page);
    int repetitions = header.getRepetition_levels_byte_length();
    int levels = repetitions + header.getDefinition_levels_byte_length();
    byte[] values =
        PageCodec.unpack(
            header.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED,
            Arrays.copyOfRange(body, levels, body.length),
            page.getUncompressed_page_size() - levels);
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        of(header.getEncoding()),
        BytesInput.from(values),
        null);
  }

  private BytesInput unpacked(PageHeader page) throws IOException {
    return BytesInput.from(
        PageCodec.unpack(chunk.getCodec(), body(page), page.getUncompressed_page_size()));
  }

  private byte[] body(PageHeader page) throws IOException {
    byte[] body = bytes.readNBytes(page.getCompressed_page_size());
    if (body.length < page.getCompressed_page_size()) {
      throw new EOFException("it ends inside a page");
    }
    if (page.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(body);
      if ((int) checksum.getValue() != page.getCrc()) {
        throw new IOException("a page fails its checksum");
      }
    }
    return body;
  }

  private static Encoding of(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
