/** The JDBC driver for a running AU-DB server. */
@NullMarked
package org.audb.client;

import org.jspecify.annotations.NullMarked;
