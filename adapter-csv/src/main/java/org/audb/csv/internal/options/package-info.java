/** What a model file or a header can say about a table. */
@NullMarked
package org.audb.csv.internal.options;

import org.jspecify.annotations.NullMarked;
