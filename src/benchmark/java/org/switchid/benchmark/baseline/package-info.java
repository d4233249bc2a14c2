/** Rival methods, re-implemented from their descriptions for the benchmarks. Each models one output. */
package org.switchid.benchmark.baseline;
