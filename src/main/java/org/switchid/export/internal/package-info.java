/** What all targets of an export share. */
@NullMarked
package org.switchid.export.internal;

import org.jspecify.annotations.NullMarked;
