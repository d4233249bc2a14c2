/** What a column of times needs beyond its digits: zones, units, patterns and the order of its dates. */
@NullMarked
package org.switchid.io.internal.clock;

import org.jspecify.annotations.NullMarked;
