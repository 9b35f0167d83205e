/** The Avatica server. It alone needs the optional dependency avatica-server. */
@NullMarked
package org.audb.jdbc.internal.server;

import org.jspecify.annotations.NullMarked;
