/** The table of a model's answers, one row for each row of data. Not part of the API. */
@NullMarked
package org.switchid.io.internal.results;

import org.jspecify.annotations.NullMarked;
