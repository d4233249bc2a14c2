/** The parts of a saved model: its zip, its manifest and its networks. */
@NullMarked
package org.switchid.io.internal.modelfile;

import org.jspecify.annotations.NullMarked;
