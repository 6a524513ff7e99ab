package dev.layerbench.verification.internal.formula;

import dev.layerbench.core.problem.Field;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A formula made ready once, from which each (eps, mu) gets a {@link Field}. Immutable. */
public final class CompiledFormula {
    private final Program main;
    private final @Nullable Program timeFactor;

    private CompiledFormula(Program main, @Nullable Program timeFactor) {
        this.main = main;
        this.timeFactor = timeFactor;
    }

    /** Compiles for the march: as a sum of products as far as the formula is one. */
    public static CompiledFormula separated(Algebra algebra, Expr formula) {
        Separation parts = Separation.of(algebra, formula);
        if (formula.uses(Op.T) && parts.rest().is(0) && parts.products().size() == 1) {
            Map.Entry<Expr, Expr> product =
                    parts.products().entrySet().iterator().next();
            return new CompiledFormula(plain(algebra, product.getValue()).main, new Program(product.getKey()));
        }
        return plain(algebra, parts.sum(algebra, UnaryOperator.identity()));
    }

    /** Compiles the formula as it is written. */
    public static CompiledFormula plain(Algebra algebra, Expr formula) {
        return new CompiledFormula(new Program(new Anchoring(algebra).of(formula)), null);
    }

    public Field bind(Parameters parameters) {
        FormulaField formula = new FormulaField(main, parameters);
        // Adding zero turns -0.0 into the zero that the march recognises.
        Field field = main.root().variesInSpace() || formula.dependsOnTime()
                ? formula
                : Field.constant(formula.at(0, 0, 0) + 0.0);
        if (timeFactor == null) {
            return field;
        }
        FormulaField factor = new FormulaField(timeFactor, parameters);
        return field.times(t -> factor.at(0, 0, t));
    }
}
