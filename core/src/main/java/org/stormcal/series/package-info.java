/** Time series: simulated ones in their table, and measured ones from users' files. */
package org.stormcal.series;
