package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.CompiledFormula;
import dev.layerbench.verification.internal.formula.Parameters;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** All terms of all pieces, compiled. Immutable. */
final class CompiledProblem {
    private final Frame frame;
    private final boolean steady;
    private final Map<Term, List<CompiledFormula>> terms = new EnumMap<>(Term.class);

    CompiledProblem(Definition definition, List<Piece> pieces) {
        frame = definition.frame;
        steady = definition.steady;
        for (Term term : pieces.get(0).terms().keySet()) {
            terms.put(
                    term,
                    pieces.stream()
                            .map(piece -> CompiledFormula.separated(definition.algebra, piece.term(term)))
                            .toList());
        }
    }

    Problem bind(Parameters parameters) {
        Problem.Builder builder = frame.builder(steady);
        terms.forEach((term, formulas) -> builder.set(
                term, formulas.stream().map(formula -> formula.bind(parameters)).toArray(Field[]::new)));
        return builder.build();
    }
}
