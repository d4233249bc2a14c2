/** What the formats that store typed values share: times as text, and tables of named columns. */
@NullMarked
package org.switchid.io.internal.stored;

import org.jspecify.annotations.NullMarked;
