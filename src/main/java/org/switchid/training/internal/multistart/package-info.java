/** Running several starts side by side, and dropping the poor ones. */
@NullMarked
package org.switchid.training.internal.multistart;

import org.jspecify.annotations.NullMarked;
