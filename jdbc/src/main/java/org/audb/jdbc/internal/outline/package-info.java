/** What tables and pictures need to know of a query, in a form that a server can send. */
@NullMarked
package org.audb.jdbc.internal.outline;

import org.jspecify.annotations.NullMarked;
