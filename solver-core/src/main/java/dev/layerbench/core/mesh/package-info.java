/** Layer-adapted meshes, and the layer rates that shape them. */
@NullMarked
package dev.layerbench.core.mesh;

import org.jspecify.annotations.NullMarked;
