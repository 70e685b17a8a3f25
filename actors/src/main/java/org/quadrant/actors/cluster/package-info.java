/** Scorers on other machines, over Pekko Cluster. Nothing here loads unless a process listens or joins. */
@NullMarked
package org.quadrant.actors.cluster;

import org.jspecify.annotations.NullMarked;
