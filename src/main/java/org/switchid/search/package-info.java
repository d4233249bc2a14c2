/** Choosing the number of modes and the other settings: an Arbiter space, successive halving, and a choice on held-out data. */
@NullMarked
package org.switchid.search;

import org.jspecify.annotations.NullMarked;
