/** Where to run the simulator: the first design and its refinement. */
package org.stormcal.design;
