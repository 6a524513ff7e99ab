package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Anchoring;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Separation;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
        return separated(algebra, Separation.of(algebra, formula), formula);
    }

    /** The same for times up to a horizon, which lets {@code exp(x + t)} separate too. */
    public static CompiledFormula separated(Algebra algebra, Expr formula, double horizon) {
        return separated(algebra, Separation.withSums(algebra, formula, horizon), formula);
    }

    private static CompiledFormula separated(Algebra algebra, Separation parts, Expr formula) {
        if (formula.uses(Op.T) && parts.rest().is(0) && parts.products().size() == 1) {
            Map.Entry<Expr, Expr> product =
                    parts.products().entrySet().iterator().next();
            return new CompiledFormula(plain(algebra, product.getValue()).main, new Program(product.getKey()));
        }
        return plain(algebra, parts.sum(algebra, UnaryOperator.identity()));
    }

    /** The same, but never with a {@link #timeFactor}. */
    public static CompiledFormula separatedSum(Algebra algebra, Expr formula) {
        return plain(algebra, Separation.of(algebra, formula).sum(algebra, UnaryOperator.identity()));
    }

    /** Compiles for nodes where terms cancel. */
    public static Precise precise(Algebra algebra, Expr formula) {
        return new Precise(new Anchoring(algebra).of(formula));
    }

    /** Compiles the formula as it is written. */
    public static CompiledFormula plain(Algebra algebra, Expr formula) {
        return new CompiledFormula(new Program(new Anchoring(algebra).of(formula)), null);
    }

    public Field bind(Constants parameters) {
        FormulaField formula = new FormulaField(main, parameters);
        // Adding zero turns -0.0 into the zero that the march recognises.
        Field field = main.root().variesInSpace() || formula.dependsOnTime()
                ? formula
                : Field.constant(formula.at(0, 0, 0) + 0.0);
        return timeFactor(parameters).map(field::times).orElse(field);
    }

    /** The same in two dimensions, for a formula that was compiled as it is written. */
    public PlaneField onPlane(Constants parameters) {
        return new PlaneFormula(new FormulaField(main, parameters));
    }

    /** Returns the factor in time, if the formula is one product. */
    public Optional<DoubleUnaryOperator> timeFactor(Constants parameters) {
        return Optional.ofNullable(timeFactor)
                .map(program -> new FormulaField(program, parameters))
                .map(factor -> t -> factor.at(0, 0, t));
    }

    /** Returns a sampler at the nodes of a mesh, of all but the {@link #timeFactor}. */
    public Field.Sampler sampler(Constants parameters, Inputs inputs) {
        return new FormulaField(main, parameters)
                .sampler(inputs.count(), leaf -> inputs.of(leaf.op(), (int) leaf.value()));
    }

    /** Returns how many doubles a sampler keeps for each point. */
    public int doublesPerPoint() {
        return main.kept.length;
    }
}
