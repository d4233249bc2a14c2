/** What the data tell of a plant before any network is trained: its delays, its order, and an integrator. Not part of the API. */
@NullMarked
package org.switchid.training.internal.structure;

import org.jspecify.annotations.NullMarked;
