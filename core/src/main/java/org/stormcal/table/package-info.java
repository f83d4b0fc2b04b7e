/** The tables that pass between steps, and their files. */
package org.stormcal.table;
