/** The schema over a folder, and the cache of its tables. Not part of the public interface. */
@NullMarked
package org.audb.csv.internal;

import org.jspecify.annotations.NullMarked;
