/** A model's whole filter as code that runs without Java. */
@NullMarked
package org.switchid.export;

import org.jspecify.annotations.NullMarked;
