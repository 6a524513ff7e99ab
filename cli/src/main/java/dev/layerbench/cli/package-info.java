/** The {@code layerbench} command: parses arguments and wires the modules together. Its classes are not API. */
@NullMarked
package dev.layerbench.cli;

import org.jspecify.annotations.NullMarked;
