/**
 * Measures how close a calibration comes to a reference posterior, and how well its check knows.
 */
package org.stormcal.benchmarks.accuracy;
