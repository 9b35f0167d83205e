package org.audb.csv.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** Packs and unpacks pages, without native code. */
final class PageCodec {
  static final CompressionCodec WRITTEN = CompressionCodec.SNAPPY;

  private PageCodec() {}

  static byte[] pack(byte[] page) {
    SnappyCompressor snappy = new SnappyCompressor();
    byte[] packed = new byte[snappy.maxCompressedLength(page.length)];
    return Arrays.copyOf(packed, snappy.compress(page, 0, page.length, packed, 0, packed.length));
  }

  static boolean isKnown(CompressionCodec codec) {
    return codec != CompressionCodec.LZO;
  }

  /** Fails unless the page has just the size that its header gives. */
  static byte[] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
    if (size == 0) {
      return new byte[0];
    }
    byte[] page =
        switch (codec) {
          case UNCOMPRESSED -> packed;
          case SNAPPY -> block(new SnappyDecompressor(), packed, size);
          case ZSTD -> block(new ZstdDecompressor(), packed, size);
          case LZ4_RAW -> block(new Lz4Decompressor(), packed, size);
          case LZ4 ->
              isFramed(packed) ? frames(packed, size) : block(new Lz4Decompressor(), packed, size);
          case GZIP -> stream(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
          case BROTLI -> stream(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
          case LZO -> throw new IllegalArgumentException("No codec for " + codec);
        };
    if (page.length != size) {
      throw new IOException("a page has not the size that it claims");
    }
    return page;
  }

  private static byte[] block(Decompressor codec, byte[] packed, int size) {
    byte[] page = new byte[size];
    int length = codec.decompress(packed, 0, packed.length, page, 0, size);
    return length == size ? page : Arrays.copyOf(page, length);
  }

  private static byte[] stream(InputStream bytes, int size) throws IOException {
    try (bytes) {
      return bytes.readNBytes(size);
    }
  }

  /** Under the name LZ4, Hadoop puts two lengths before each block, and others write a bare one. */
  private static boolean isFramed(byte[] packed) {
    long at = 0;
    while (at + 2 * Integer.BYTES <= packed.length) {
      int length = ByteBuffer.wrap(packed).getInt((int) at + Integer.BYTES);
      at += 2 * Integer.BYTES + Integer.toUnsignedLong(length);
    }
    return at == packed.length;
  }

  private static byte[] frames(byte[] packed, int size) {
    byte[] page = new byte[size];
    int filled = 0;
    for (int at = 0; at < packed.length; ) {
      int length = ByteBuffer.wrap(packed).getInt(at + Integer.BYTES);
      at += 2 * Integer.BYTES;
      filled += new Lz4Decompressor().decompress(packed, at, length, page, filled, size - filled);
      at += length;
    }
    return Arrays.copyOf(page, filled);
  }
}
