/** The Ensemble MCMC node. */
package org.stormcal.knime.mcmc;
