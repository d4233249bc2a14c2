/** How good the outputs and modes of a model are. Every score says which kind it is. */
@NullMarked
package org.switchid.evaluation;

import org.jspecify.annotations.NullMarked;
