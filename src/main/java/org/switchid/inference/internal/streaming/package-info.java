/** What the streaming filters share: their answers in the user's units, and their snapshots. Not part of the API. */
@NullMarked
package org.switchid.inference.internal.streaming;

import org.jspecify.annotations.NullMarked;
