/** A connection to a server, over Avatica's protocol. */
@NullMarked
package org.audb.client.internal.remote;

import org.jspecify.annotations.NullMarked;
