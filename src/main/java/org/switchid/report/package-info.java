/** Charts, and the HTML report that holds them. */
@NullMarked
package org.switchid.report;

import org.jspecify.annotations.NullMarked;
