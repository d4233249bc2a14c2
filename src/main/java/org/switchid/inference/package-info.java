/** What a fixed model says about data: modes, predictions, forecasts and free runs. */
@NullMarked
package org.switchid.inference;

import org.jspecify.annotations.NullMarked;
