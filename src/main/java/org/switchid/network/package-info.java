/** A DL4J graph as an immutable network with flat weights, and the recipe for the usual graphs. */
@NullMarked
package org.switchid.network;

import org.jspecify.annotations.NullMarked;
