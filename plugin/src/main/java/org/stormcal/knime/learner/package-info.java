/** The Mechanistic Emulator Learner node. */
package org.stormcal.knime.learner;
