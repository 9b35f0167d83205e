/** The Avatica server. It alone needs the optional dependency avatica-server. */
@NullMarked
package org.audb.server.internal;

import org.jspecify.annotations.NullMarked;
