/** The configuration file of the command line. */
package org.stormcal.config;
