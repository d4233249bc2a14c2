/** Tables in through DataVec, tables out, and the model file. */
@NullMarked
package org.switchid.io;

import org.jspecify.annotations.NullMarked;
