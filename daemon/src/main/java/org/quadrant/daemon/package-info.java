/** The HTTP service. Its routes and its store are kept from release to release. These classes are internal. */
@NullMarked
package org.quadrant.daemon;

import org.jspecify.annotations.NullMarked;
