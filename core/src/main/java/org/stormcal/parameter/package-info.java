/** The parameters to calibrate, with their bounds and priors. */
package org.stormcal.parameter;
