/** The JDBC objects, which are the same embedded and remote. */
@NullMarked
package org.audb.client.internal.jdbc;

import org.jspecify.annotations.NullMarked;
