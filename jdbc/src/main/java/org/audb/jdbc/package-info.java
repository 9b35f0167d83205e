/** The {@code jdbc:audb:} driver, and a small API to give it tables and read ranges from it. */
@NullMarked
package org.audb.jdbc;

import org.jspecify.annotations.NullMarked;
