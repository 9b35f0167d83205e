/** Scripts, and running one statement over JDBC. */
@NullMarked
package org.audb.shell.internal.query;

import org.jspecify.annotations.NullMarked;
