/** Signals, modes and times, packed to a fixed size for the page's scripts. No part of the API. */
@NullMarked
package org.switchid.report.internal.explorer;

import org.jspecify.annotations.NullMarked;
