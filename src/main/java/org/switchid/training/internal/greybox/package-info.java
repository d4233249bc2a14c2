/** The few weights of a model of known physics: their likeliest values in any units, and their standard errors. */
@NullMarked
package org.switchid.training.internal.greybox;

import org.jspecify.annotations.NullMarked;
