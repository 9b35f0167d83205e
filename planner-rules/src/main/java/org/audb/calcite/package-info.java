/**
 * AU-DB as a Calcite adapter. A plan over AU tables has their logical columns, and Calcite's own
 * driver answers it in the guess world. {@link org.audb.calcite.AuPrepare} gives SQL its bounds,
 * and {@link org.audb.calcite.AuPrograms} a built plan. {@link org.audb.calcite.AuTables} makes an
 * AU table of any other.
 */
@NullMarked
package org.audb.calcite;

import org.jspecify.annotations.NullMarked;
