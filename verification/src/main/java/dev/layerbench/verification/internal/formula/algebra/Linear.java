package dev.layerbench.verification.internal.formula.algebra;

import java.util.Map;

/**
 * A formula as {@code free + sum of coefficient * unknown}.
 *
 * @param terms the coefficient of each unknown that occurs, by its name
 * @param size how many operations it has with every named formula written out
 */
public record Linear(Expr free, Map<String, Expr> terms, int size) {}
