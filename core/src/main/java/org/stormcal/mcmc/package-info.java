/** An ensemble sampler and its diagnostics, for any density on unbounded coordinates. */
package org.stormcal.mcmc;
