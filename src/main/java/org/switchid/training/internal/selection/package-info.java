/** Candidates, the race among them, and the choice of the winner. */
@NullMarked
package org.switchid.training.internal.selection;

import org.jspecify.annotations.NullMarked;
