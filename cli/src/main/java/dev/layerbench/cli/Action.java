package dev.layerbench.cli;

/** A command with its arguments parsed. */
interface Action {
    /** Does the work, and returns the exit code. */
    int run(Console console);
}
