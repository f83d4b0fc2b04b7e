/** The port type that carries an emulator. */
package org.stormcal.knime.port;
