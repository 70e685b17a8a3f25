/** C kernels through JNI. */
@NullMarked
package org.quadrant.jni;

import org.jspecify.annotations.NullMarked;
