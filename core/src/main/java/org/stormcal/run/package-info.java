/** Runs SWMM for a design: in worker processes or on Slurm, through a store of finished runs. */
package org.stormcal.run;
