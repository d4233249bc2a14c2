/** The shape of a model: its form, its sizes, its delays and an integrator. */
@NullMarked
package org.switchid.training.internal.structure;

import org.jspecify.annotations.NullMarked;
