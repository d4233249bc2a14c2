/** The filter in C as an FMI 2.0 unit for co-simulation. */
@NullMarked
package org.switchid.export.internal.fmu;

import org.jspecify.annotations.NullMarked;
