/** The table of stretches of one mode: written from trajectories, and read as labels for a data set. */
@NullMarked
package org.switchid.io.internal.segments;

import org.jspecify.annotations.NullMarked;
