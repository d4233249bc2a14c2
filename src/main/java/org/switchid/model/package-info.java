/** What was learned. Every class is immutable and safe to share between threads. */
@NullMarked
package org.switchid.model;

import org.jspecify.annotations.NullMarked;
