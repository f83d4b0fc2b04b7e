/** What a posterior is worth: its check against the simulator, its bands and its sensitivities. */
package org.stormcal.assessment;
