/** Parquet files in and out. Apache's library codes the pages; its file layer needs Hadoop. */
@NullMarked
package org.audb.csv.internal.parquet;

import org.jspecify.annotations.NullMarked;
