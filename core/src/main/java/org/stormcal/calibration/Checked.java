package org.stormcal.calibration;

import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.Bands;
import org.stormcal.emulator.Emulator;
import org.stormcal.inference.Posterior;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;

/**
 * A posterior with all that the calibration events say about it.
 *
 * @param emulator null if SWMM itself was sampled
 */
record Checked(
    Simulations simulations,
    @Nullable Emulator emulator,
    Posterior posterior,
    Table verdict,
    Bands bands,
    Table convergence,
    Table sensitivity) {}
