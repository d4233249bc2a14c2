/** The columns of a Parquet file as a table, through Apache Parquet's decoders. */
@NullMarked
package org.switchid.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
