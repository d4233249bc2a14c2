/** Argument checks and array helpers. Not part of the API: it may change in any release. */
@NullMarked
package org.switchid.data.internal;

import org.jspecify.annotations.NullMarked;
