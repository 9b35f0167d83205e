package org.audb.csv.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.Codes;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.Limits;
import org.audb.csv.internal.sniff.DataFile;

/** One Parquet file, of which only the footer is held. Any thread may read a column. */
final class ParquetFile {
  static final String MAGIC = "PAR1";
  private static final String ENCRYPTED = "PARE";
  private static final int TAIL_BYTES = Integer.BYTES + MAGIC.length();
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_NESTING = 100;

  private final DataFile file;
  private final FileMetaData footer;
  private final List<ParquetField> fields = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private int chunks;

  private ParquetFile(DataFile file, FileMetaData footer) {
    this.file = file;
    this.footer = footer;
    Iterator<SchemaElement> schema = footer.getSchema().iterator();
    addChildren(schema, schema.next(), List.of(), 0, true);
    if (fields.size() > Limits.COLUMNS) {
      throw FileFaults.tooMany(file.name(), "columns", Limits.COLUMNS);
    }
  }

  static ParquetFile open(DataFile file) {
    try {
      long size = Files.size(file.path());
      byte[] tail;
      try (InputStream bytes = from(file, Math.max(0, size - TAIL_BYTES))) {
        tail = bytes.readNBytes(TAIL_BYTES);
      }
      String end = new String(tail, ISO_8859_1);
      if (end.endsWith(ENCRYPTED)) {
        throw encrypted(file);
      }
      if (!end.endsWith(MAGIC)) {
        throw new IOException("its footer is missing");
      }
      int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
      try (InputStream bytes = from(file, size - TAIL_BYTES - length)) {
        FileMetaData footer = Util.readFileMetaData(bytes);
        if (footer.isSetEncryption_algorithm()) {
          throw encrypted(file);
        }
        return new ParquetFile(file, footer);
      }
    } catch (IOException | RuntimeException failure) {
      throw damaged(file, file.name(), failure);
    }
  }

  DataFile file() {
    return file;
  }

  List<ParquetField> fields() {
    return fields;
  }

  /** The columns that hold lists, maps, intervals or other values without a type here. */
  List<String> leftOut() {
    return leftOut;
  }

  boolean isOwnAnswer() {
    return String.valueOf(footer.getCreated_by()).startsWith(ParquetOutput.WRITER);
  }

  long rows() {
    return footer.getRow_groups().stream()
        .mapToLong(group -> Math.max(0, group.getNum_rows()))
        .sum();
  }

  /** Fills in the codes of one field, from some place on. */
  void read(ParquetField field, FieldValues values, long[] codes, int from) {
    int row = from;
    int present = field.descriptor().getMaxDefinitionLevel();
    try {
      for (RowGroup group : footer.getRow_groups()) {
        if (group.getNum_rows() <= 0) {
          continue;
        }
        ColumnMetaData chunk = chunk(group, field);
        try (InputStream bytes = from(file, start(chunk))) {
          ColumnReader reader =
              new ColumnReaderImpl(field.descriptor(), new ChunkPages(bytes, chunk), values, null);
          for (long left = group.getNum_rows(); left > 0; left--) {
            boolean isNull = reader.getCurrentDefinitionLevel() < present;
            if (!isNull) {
              reader.writeCurrentValueToConverter();
            }
            codes[row++] = isNull ? Codes.NULL : values.code();
            reader.consume();
          }
        }
      }
    } catch (IOException | RuntimeException failure) {
      throw damaged(file, file.name() + ", column " + field.name(), failure);
    }
  }

  private ColumnMetaData chunk(RowGroup group, ParquetField field) throws IOException {
    ColumnMetaData chunk = group.getColumns().get(field.chunk()).getMeta_data();
    if (chunk.getNum_values() != group.getNum_rows()) {
      throw new IOException("the column has not one value for each row");
    }
    if (!PageCodec.isKnown(chunk.getCodec())) {
      throw FileFaults.badData(
          file.name(),
          "it is compressed with " + chunk.getCodec() + ". Write it with Snappy or Zstandard.");
    }
    return chunk;
  }

  /** Some writers give 0 as the place of a page that is not there. */
  private static long start(ColumnMetaData chunk) {
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    return dictionary > 0 && (dictionary < data || data <= 0) ? dictionary : data;
  }

  /** The schema is a tree in prefix order. The fields of a struct become columns of their own. */
  private void addChildren(
      Iterator<SchemaElement> schema,
      SchemaElement group,
      List<String> outer,
      int optional,
      boolean flat) {
    if (outer.size() > MAX_NESTING) {
      throw FileFaults.tooMany(file.name(), "levels of nesting", MAX_NESTING);
    }
    for (int index = 0; index < group.getNum_children(); index++) {
      SchemaElement child = schema.next();
      List<String> path = new ArrayList<>(outer);
      path.add(child.getName());
      String name = String.join(".", path);
      int depth = optional + (child.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
      boolean usable = flat && child.getRepetition_type() != FieldRepetitionType.REPEATED;
      if (child.getNum_children() > 0 || child.getType() == null) {
        usable &= child.getConverted_type() == null && child.getLogicalType() == null;
        addChildren(schema, child, path, depth, usable);
      } else {
        ParquetField field = usable ? ParquetField.of(name, chunks, child, depth) : null;
        chunks++;
        usable = field != null;
        if (field != null) {
          fields.add(field);
        }
      }
      if (flat && !usable) {
        leftOut.add(name);
      }
    }
  }

  private static InputStream from(DataFile file, long place) throws IOException {
    if (place < 0) {
      throw new IOException("it points outside itself");
    }
    SeekableByteChannel channel = Files.newByteChannel(file.path());
    return new BufferedInputStream(Channels.newInputStream(channel.position(place)), BUFFER_BYTES);
  }

  private static AuException encrypted(DataFile file) {
    return FileFaults.badData(file.name(), "it is encrypted. Write it without encryption.");
  }

  /** The decoders meet bad bytes with all kinds of exceptions. */
  private static AuException damaged(DataFile file, String place, Exception failure) {
    if (failure instanceof AuException fault) {
      return fault;
    }
    if (failure instanceof FileSystemException denied) {
      return FileFaults.unreadable(file.name(), denied);
    }
    Throwable cause =
        failure instanceof UncheckedIOException wrapper
            ? Objects.requireNonNull(wrapper.getCause())
            : failure;
    boolean worded = cause instanceof IOException && cause.getCause() == null;
    return new AuException(
        AuException.Category.BAD_DATA,
        place
            + ": the Parquet file is damaged or cut short"
            + (worded ? " (" + cause.getMessage() + ")." : "."),
        failure);
  }
}
