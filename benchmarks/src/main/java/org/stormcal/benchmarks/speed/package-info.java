/**
 * StormCal's side of each speed benchmark. The Python package {@code speed} starts these programs,
 * runs the peers on the same input, and prints the ratios.
 */
package org.stormcal.benchmarks.speed;
