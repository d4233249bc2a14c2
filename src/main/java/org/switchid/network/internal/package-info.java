/** Evaluates networks and their Jacobians on primitive arrays. Not part of the API: it may change in any release. */
@NullMarked
package org.switchid.network.internal;

import org.jspecify.annotations.NullMarked;
