/** The embedded driver: Avatica's JDBC classes over a session. */
@NullMarked
package org.audb.jdbc.internal.driver;

import org.jspecify.annotations.NullMarked;
