/** The logical operators that the dialect adds, and what is known of any logical plan. */
@NullMarked
package org.audb.dialect.internal.logical;

import org.jspecify.annotations.NullMarked;
