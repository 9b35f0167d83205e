/** Finds out how a file is written: its encoding, then its separator, then its header. */
@NullMarked
package org.audb.csv.internal.sniff;

import org.jspecify.annotations.NullMarked;
