/** The schema as one query sees it, and whether it has changed since. */
@NullMarked
package org.audb.dialect.internal.catalog;

import org.jspecify.annotations.NullMarked;
