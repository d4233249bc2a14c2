/** DataVec's records and transforms as rows, and data files as DataVec's records. */
@NullMarked
package org.switchid.io.internal.datavec;

import org.jspecify.annotations.NullMarked;
