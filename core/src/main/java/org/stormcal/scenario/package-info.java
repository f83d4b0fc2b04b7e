/**
 * Runs a calibration's posterior through other storms and planned changes, and states the risks.
 */
package org.stormcal.scenario;
