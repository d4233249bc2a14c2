/** Copies, edits and runs DL4J's objects without falling into their traps. */
@NullMarked
package org.switchid.network.internal.dl4j;

import org.jspecify.annotations.NullMarked;
