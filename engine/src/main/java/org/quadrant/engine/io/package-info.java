/** Readers and writers of trees and name maps. */
@NullMarked
package org.quadrant.engine.io;

import org.jspecify.annotations.NullMarked;
