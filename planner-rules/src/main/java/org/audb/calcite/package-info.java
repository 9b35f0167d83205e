/** AU-DB as a Calcite adapter. */
@NullMarked
package org.audb.calcite;

import org.jspecify.annotations.NullMarked;
