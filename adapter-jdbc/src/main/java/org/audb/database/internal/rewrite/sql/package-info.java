/** Plain SQL for several engines, built as a chain of named steps. */
@NullMarked
package org.audb.database.internal.rewrite.sql;

import org.jspecify.annotations.NullMarked;
