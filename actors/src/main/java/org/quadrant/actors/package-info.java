/** The weight pipeline: producer, assigner, scorers, sequencer and consumer. */
@NullMarked
package org.quadrant.actors;

import org.jspecify.annotations.NullMarked;
