/** The command line: a thin front end to the library. Internal. */
@NullMarked
package org.quadrant.cli;

import org.jspecify.annotations.NullMarked;
