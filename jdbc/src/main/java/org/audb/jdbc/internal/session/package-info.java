/** What the embedded driver and the server share: running queries, and their types and values. */
@NullMarked
package org.audb.jdbc.internal.session;

import org.jspecify.annotations.NullMarked;
