/** Frame arithmetic: which members are certainly and possibly in each frame, and how many. */
@NullMarked
package org.audb.core.internal.window.frame;

import org.jspecify.annotations.NullMarked;
