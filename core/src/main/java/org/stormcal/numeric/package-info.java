/** Small numerical building blocks. */
package org.stormcal.numeric;
