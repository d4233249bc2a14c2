/** Refinement of the free-run error by multiple shooting. */
@NullMarked
package org.switchid.training.internal.shooting;

import org.jspecify.annotations.NullMarked;
