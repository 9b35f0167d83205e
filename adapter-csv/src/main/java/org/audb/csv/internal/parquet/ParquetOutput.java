package org.audb.csv.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.sniff.ColumnName;

/** Writes an answer as a Parquet file. A missing bound is NULL. */
public final class ParquetOutput {
  static final String WRITER = "audb";

  private static final int GROUP_ROWS = 1 << 17;
  private static final int DECIMAL_BYTES = 16;

  private ParquetOutput() {}

  /** Writes the whole file, and leaves the stream open. */
  public static void write(NamedRelation answer, ResultForm form, OutputStream target)
      throws IOException {
    List<ResultColumn> columns = Presentation.present(form, answer, Budget.unlimited());
    List<String> names = ColumnName.distinct(columns.stream().map(ResultColumn::name).toList());
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("answer").setNum_children(columns.size()));
    for (int index = 0; index < columns.size(); index++) {
      schema.add(leaf(names.get(index), columns.get(index).type()));
    }
    CountingOutputStream out = new CountingOutputStream(new BufferedOutputStream(target));
    out.write(ParquetFile.MAGIC.getBytes(ISO_8859_1));
    int rows = columns.get(0).size();
    List<RowGroup> groups = new ArrayList<>();
    for (int from = 0; from < rows; from += GROUP_ROWS) {
      int to = Math.min(rows, from + GROUP_ROWS);
      List<ColumnChunk> chunks = new ArrayList<>();
      for (int index = 0; index < columns.size(); index++) {
        chunks.add(new ChunkWriter(columns.get(index), schema.get(index + 1)).write(from, to, out));
      }
      long bytes =
          chunks.stream().mapToLong(c -> c.getMeta_data().getTotal_uncompressed_size()).sum();
      groups.add(new RowGroup(chunks, bytes, to - from));
    }
    long footerStart = out.getCount();
    Util.writeFileMetaData(new FileMetaData(1, schema, rows, groups).setCreated_by(WRITER), out);
    ByteBuffer length = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    out.write(length.putInt((int) (out.getCount() - footerStart)).array());
    out.write(ParquetFile.MAGIC.getBytes(ISO_8859_1));
    out.flush();
  }

  private static SchemaElement leaf(String name, ValueType type) {
    SchemaElement leaf = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
    TimeUnit millis = TimeUnit.MILLIS(new MilliSeconds());
    return switch (type.kind()) {
      case BOOLEAN -> leaf.setType(Type.BOOLEAN);
      case TINYINT -> leaf.setType(Type.INT32).setConverted_type(ConvertedType.INT_8);
      case SMALLINT -> leaf.setType(Type.INT32).setConverted_type(ConvertedType.INT_16);
      case INTEGER -> leaf.setType(Type.INT32);
      case BIGINT -> leaf.setType(Type.INT64);
      case DOUBLE -> leaf.setType(Type.DOUBLE);
      case DECIMAL ->
          leaf.setType(Type.FIXED_LEN_BYTE_ARRAY)
              .setType_length(DECIMAL_BYTES)
              .setConverted_type(ConvertedType.DECIMAL)
              .setPrecision(ValueType.MAX_DECIMAL_DIGITS)
              .setScale(type.scale())
              .setLogicalType(
                  LogicalType.DECIMAL(new DecimalType(type.scale(), ValueType.MAX_DECIMAL_DIGITS)));
      case DATE -> leaf.setType(Type.INT32).setConverted_type(ConvertedType.DATE);
      case TIME ->
          leaf.setType(Type.INT32).setLogicalType(LogicalType.TIME(new TimeType(false, millis)));
      case TIMESTAMP ->
          leaf.setType(Type.INT64)
              .setLogicalType(LogicalType.TIMESTAMP(new TimestampType(false, millis)));
      default ->
          leaf.setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
    };
  }
}
