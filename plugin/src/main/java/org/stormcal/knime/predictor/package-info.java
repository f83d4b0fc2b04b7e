/** The Emulator Predictor node. */
package org.stormcal.knime.predictor;
