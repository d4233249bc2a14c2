/** Simulated systems with known answers, for demonstrations, tests and benchmarks. */
@NullMarked
package org.switchid.plants;

import org.jspecify.annotations.NullMarked;
