/** The command line. Each command reads its files, calls core and prints a summary. */
package org.stormcal.cli;
