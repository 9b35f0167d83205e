/** Scripts, and running one statement over JDBC. */
@NullMarked
package org.audb.cli.internal.query;

import org.jspecify.annotations.NullMarked;
