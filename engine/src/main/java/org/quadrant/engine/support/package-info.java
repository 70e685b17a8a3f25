/** Branch statistics: quartet frequencies, local posteriors and lengths in coalescent units. */
@NullMarked
package org.quadrant.engine.support;

import org.jspecify.annotations.NullMarked;
