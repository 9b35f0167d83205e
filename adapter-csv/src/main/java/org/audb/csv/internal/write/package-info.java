/** Answers as CSV and JSON. */
@NullMarked
package org.audb.csv.internal.write;

import org.jspecify.annotations.NullMarked;
