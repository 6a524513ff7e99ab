package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.element.CellPolynomial;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.process.SolverFault;
import dev.layerbench.verification.study.Answer;
import java.util.stream.IntStream;

/** Brings an outside solver's element solution into one form: x has the cells' ends, and u a value for each Gauss-Lobatto point. */
final class ElementAnswers {
    /** A point may be off by this share of its cell, and by the digits that were not printed. */
    private static final double MISPLACED = 1e-3;

    private static final double PRINTED = 1e-6;

    private ElementAnswers() {}

    /** Returns an answer whose x lists every point without the inner ones, and any other as it is. */
    static Answer atEnds(Answer answer) {
        if (!(answer instanceof Answer.Values values) || values.degree() == 1) {
            return answer;
        }
        int degree = values.degree();
        if (degree < 1 || degree > CellPolynomial.MAX_DEGREE) {
            throw new SolverFault(
                    "its degree is " + degree + "; it must be from 1 to " + CellPolynomial.MAX_DEGREE, false);
        }
        double[] x = values.x();
        if (values.u().length == 0 || values.u()[0].length != x.length || (x.length - 1) % degree != 0) {
            return answer;
        }
        CellPolynomial cell = new CellPolynomial(degree);
        for (int point = 0; point < x.length - 1; point++) {
            int left = point - point % degree;
            double width = x[left + degree] - x[left];
            double expected = x[left] + cell.place(point % degree) * width;
            if (Math.abs(x[point] - expected) > MISPLACED * Math.abs(width) + PRINTED * Math.abs(expected)) {
                throw new SolverFault(
                        "its x is " + x[point] + " at index " + point
                                + ", but that Gauss-Lobatto point of its cell is at " + Numbers.brief(expected)
                                + "; give the values at those points",
                        false);
            }
        }
        return new Answer.Values(
                IntStream.rangeClosed(0, (x.length - 1) / degree)
                        .mapToDouble(node -> x[degree * node])
                        .toArray(),
                values.t(),
                values.u(),
                values.unknowns(),
                degree,
                values.y());
    }
}
