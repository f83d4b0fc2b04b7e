/** The error model, its likelihood, and the posterior of a calibration. */
package org.stormcal.inference;
