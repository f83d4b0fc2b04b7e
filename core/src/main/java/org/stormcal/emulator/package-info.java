/** Emulators of a simulator's time series, learnt from its runs. Nothing here knows SWMM. */
package org.stormcal.emulator;
