package org.audb.csv.internal.parquet;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Parquet file that has one value for each row.
 *
 * @param chunk its place among the chunks of a row group
 * @param scale of a decimal its places, and of a time the digits that it has past the millisecond
 */
record ParquetField(
    String name, int chunk, ColumnDescriptor descriptor, Form form, ValueType type, int scale) {
  /** How stored values become those of the type. */
  enum Form {
    PLAIN,
    UNSIGNED,
    DECIMAL,
    CLOCK,
    INT96,
    FLOAT16,
    TEXT,
    UUID,
    /** Text if all of the column is UTF-8, as old writers mark no text. */
    BYTES
  }

  private record Meaning(Form form, ValueType type, int scale) {
    Meaning(Form form, Kind kind) {
      this(form, ValueType.of(kind), 0);
    }
  }

  /**
   * The field of a leaf of the schema, or null if no type here holds its values.
   *
   * @param depth how many of it and the groups around it are optional
   */
  static @Nullable ParquetField of(String name, int chunk, SchemaElement leaf, int depth) {
    LogicalType logical = leaf.getLogicalType();
    Meaning meaning = logical == null ? null : byLogicalType(logical);
    if (meaning == null) {
      meaning = leaf.getConverted_type() == null ? byStoredType(leaf) : byConvertedType(leaf);
    }
    if (meaning == null
        || (logical != null && (logical.isSetGEOMETRY() || logical.isSetGEOGRAPHY()))) {
      return null;
    }
    return new ParquetField(
        name, chunk, descriptor(leaf, depth), meaning.form, meaning.type, meaning.scale);
  }

  static ColumnDescriptor descriptor(SchemaElement leaf, int depth) {
    PrimitiveTypeName stored =
        leaf.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(leaf.getType().name());
    PrimitiveType type =
        new PrimitiveType(Repetition.OPTIONAL, stored, leaf.getType_length(), leaf.getName());
    return new ColumnDescriptor(new String[] {leaf.getName()}, type, 0, depth);
  }

  private static @Nullable Meaning byLogicalType(LogicalType type) {
    if (type.isSetDECIMAL()) {
      return decimal(type.getDECIMAL().getPrecision(), type.getDECIMAL().getScale());
    } else if (type.isSetINTEGER()) {
      return integer(type.getINTEGER().getBitWidth(), type.getINTEGER().isIsSigned());
    } else if (type.isSetTIME()) {
      return clock(ValueType.TIME, type.getTIME().getUnit());
    } else if (type.isSetTIMESTAMP()) {
      return clock(ValueType.TIMESTAMP, type.getTIMESTAMP().getUnit());
    } else if (type.isSetDATE()) {
      return new Meaning(Form.PLAIN, Kind.DATE);
    } else if (type.isSetUUID()) {
      return new Meaning(Form.UUID, Kind.TEXT);
    } else if (type.isSetFLOAT16()) {
      return new Meaning(Form.FLOAT16, Kind.DOUBLE);
    }
    boolean text = type.isSetSTRING() || type.isSetENUM() || type.isSetJSON();
    return text ? new Meaning(Form.TEXT, Kind.TEXT) : null;
  }

  /** The annotations of the format's first version. */
  private static @Nullable Meaning byConvertedType(SchemaElement leaf) {
    ConvertedType type = leaf.getConverted_type();
    return switch (type) {
      case UTF8, ENUM, JSON -> new Meaning(Form.TEXT, Kind.TEXT);
      case DECIMAL -> decimal(leaf.getPrecision(), leaf.getScale());
      case DATE -> new Meaning(Form.PLAIN, Kind.DATE);
      case TIME_MILLIS -> new Meaning(Form.CLOCK, Kind.TIME);
      case TIME_MICROS -> new Meaning(Form.CLOCK, ValueType.TIME, 3);
      case TIMESTAMP_MILLIS -> new Meaning(Form.CLOCK, Kind.TIMESTAMP);
      case TIMESTAMP_MICROS -> new Meaning(Form.CLOCK, ValueType.TIMESTAMP, 3);
      case INT_8, UINT_8 -> integer(Byte.SIZE, type == ConvertedType.INT_8);
      case INT_16, UINT_16 -> integer(Short.SIZE, type == ConvertedType.INT_16);
      case INT_32, UINT_32 -> integer(Integer.SIZE, type == ConvertedType.INT_32);
      case INT_64, UINT_64 -> integer(Long.SIZE, type == ConvertedType.INT_64);
      default -> null;
    };
  }

  private static Meaning byStoredType(SchemaElement leaf) {
    return switch (leaf.getType()) {
      case BOOLEAN -> new Meaning(Form.PLAIN, Kind.BOOLEAN);
      case INT32 -> new Meaning(Form.PLAIN, Kind.INTEGER);
      case INT64 -> new Meaning(Form.PLAIN, Kind.BIGINT);
      case INT96 -> new Meaning(Form.INT96, ValueType.TIMESTAMP, 6);
      case FLOAT, DOUBLE -> new Meaning(Form.PLAIN, Kind.DOUBLE);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> new Meaning(Form.BYTES, Kind.TEXT);
    };
  }

  private static Meaning decimal(int precision, int scale) {
    boolean fits = precision <= ValueType.MAX_DECIMAL_DIGITS && scale >= 0 && scale <= precision;
    return new Meaning(Form.DECIMAL, fits ? ValueType.decimal(scale) : ValueType.DOUBLE, scale);
  }

  /** A number without a sign takes the next wider type. */
  private static Meaning integer(int bits, boolean signed) {
    Kind kind =
        switch (signed ? bits : 2 * bits) {
          case Byte.SIZE -> Kind.TINYINT;
          case Short.SIZE -> Kind.SMALLINT;
          case Integer.SIZE -> Kind.INTEGER;
          case Long.SIZE -> Kind.BIGINT;
          default -> Kind.DECIMAL;
        };
    return new Meaning(signed ? Form.PLAIN : Form.UNSIGNED, kind);
  }

  private static Meaning clock(ValueType type, TimeUnit unit) {
    return new Meaning(Form.CLOCK, type, unit.isSetMILLIS() ? 0 : unit.isSetMICROS() ? 3 : 6);
  }
}
