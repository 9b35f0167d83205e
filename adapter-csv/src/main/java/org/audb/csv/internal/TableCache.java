package org.audb.csv.internal;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.csv.internal.load.LoadedTable;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.DataFile;
import org.jspecify.annotations.Nullable;

/** Loaded tables, shared by all connections, and dropped when memory runs short. */
final class TableCache {
  private static final int ATTEMPTS = 3;

  private record Key(TableLocation location, TableOptions options) {}

  private static final LoadingCache<Key, TableCache> TABLES =
      CacheBuilder.newBuilder().softValues().build(CacheLoader.from(key -> new TableCache()));

  private List<FileStamp> stamps = List.of();
  private @Nullable LoadedTable table;

  /** Kept too, so that a large bad file is not read again for each look at the schema. */
  private @Nullable AuException fault;

  private TableCache() {}

  /** The table as its files are now. {@code reader} reads them, if they have changed. */
  static LoadedTable get(
      TableLocation location,
      List<DataFile> files,
      TableOptions options,
      Supplier<LoadedTable> reader) {
    return TABLES.getUnchecked(new Key(location, options)).current(files, reader);
  }

  private synchronized LoadedTable current(List<DataFile> files, Supplier<LoadedTable> reader) {
    // What was read counts only if the files are the same after the reading as before it.
    for (int attempt = 0; ; attempt++) {
      List<FileStamp> now = FileStamp.of(files);
      if (now.equals(stamps) && table != null) {
        return table;
      }
      if (now.equals(stamps) && fault != null) {
        throw new AuException(fault.category(), String.valueOf(fault.getMessage()), fault);
      }
      if (attempt == ATTEMPTS) {
        throw new AuException(
            Category.IO,
            files.get(0).name() + " keeps changing while it is read. Wait until it is written.");
      }
      stamps = now;
      load(files, reader);
    }
  }

  private void load(List<DataFile> files, Supplier<LoadedTable> reader) {
    table = null;
    fault = null;
    try {
      table = reader.get();
    } catch (AuException failure) {
      if (failure.category() == Category.IO) {
        throw failure;
      }
      fault = failure;
    } catch (OutOfMemoryError full) {
      throw new AuException(
          Category.LIMIT,
          String.format(
              Locale.ROOT,
              "%s does not fit in the memory limit of %,d MB. Give Java more with -Xmx.",
              files.get(0).name(),
              Runtime.getRuntime().maxMemory() >> 20),
          full);
    }
  }
}
