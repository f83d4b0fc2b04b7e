/** Measurements of StormCal's speed and accuracy, which {@code benchmarks/run} starts. */
package org.stormcal.benchmarks;
