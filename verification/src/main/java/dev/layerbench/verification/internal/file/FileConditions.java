package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.EquationCalls;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Works out the conditions at a file's ends and breaks: the typed ones, and those that its fluxes and point sources imply. */
final class FileConditions {
    /** A point source this close to a break, beside the domain's size, is at that break. */
    static final double ROUNDING = 1e-13;

    private static final String OF_ANOTHER =
            "this condition does not hold its own unknown; list one for each, in the order of the equations";

    private final Algebra algebra;
    private final Unknowns unknowns;
    private final Derivative derivative;
    private final Equation.Typed stated;
    private final Frame frame;
    private final LostJumps lost;
    private final List<Resolver> resolvers;

    /** Each piece's equation as one formula, with its marks and without its manufactured name. */
    private final List<Expr> equations;

    FileConditions(
            Algebra algebra,
            Equation.Typed stated,
            Frame frame,
            List<Resolver> resolvers,
            List<Expr> equations,
            LostJumps lost) {
        this.lost = lost;
        this.algebra = algebra;
        this.stated = stated;
        this.frame = frame;
        this.resolvers = resolvers;
        this.equations = equations;
        unknowns = new Unknowns(algebra);
        derivative = new Derivative(algebra);
    }

    /** Returns the condition that {@code left} or {@code right} states; nothing if it is just the value of u. */
    Optional<EndShare> atBoundary(Syntax typed, int piece, double x, Optional<Function<String, Expr>> exact) {
        Expr formula = unknowns.whole(resolvers.get(piece).at(x, typed), typed.place());
        if (!formula.uses(Op.STATE) && !typed.isEquation()) {
            return Optional.empty();
        }
        if (formula.uses(Op.MARK) && resolvers.get(piece).calls().fluxes().isEmpty()) {
            throw new Refusal(
                    typed.start(),
                    "jump and delta have no meaning at an end; write a condition such as u - eps*u_x = 1");
        }
        EndShare side = linear(resolvers.get(piece).calls().unmarked(formula), typed.start());
        if (side.value().is(0) && side.slope().is(0)) {
            throw new Refusal(
                    typed.start(),
                    side.others().isEmpty()
                            ? "this condition has neither u nor u_x in it; write the value alone, or a condition such as u_x = 0"
                            : OF_ANOTHER);
        }
        return Optional.of(typed.isEquation() ? side : fromExact(side, exact, typed));
    }

    private EndShare linear(Expr formula, Place place) {
        return EndShare.of(algebra, formula)
                .orElseThrow(() -> OutOfScope.refusal(place, "this condition is not linear in u and u_x alone"));
    }

    private EndShare fromExact(EndShare side, Optional<Function<String, Expr>> exact, Syntax typed) {
        if (exact.isEmpty()) {
            throw new Refusal(
                    typed.start(), "a condition needs '=' and a right side, unless exact is there to give that");
        }
        return side.withFree(algebra.negate(side.applied(algebra, exact.get())));
    }

    /** Returns the two sides of the break that starts a piece; nothing if the slope is continuous there. */
    List<EndShare> atBreak(int piece, IntFunction<Optional<Function<String, Expr>>> exact) {
        Optional<Entries.Entry> entry = stated.atBreaks();
        List<Expr> sources = List.of(source(piece - 1, piece), source(piece, piece));
        if (entry.isEmpty()) {
            List<Expr> ofFluxes = lost.sources(piece);
            return implied(
                    piece,
                    List.of(
                            algebra.add(sources.get(0), ofFluxes.get(0)),
                            algebra.add(sources.get(1), ofFluxes.get(1))));
        }
        if (sources.stream().anyMatch(source -> !source.is(0))) {
            throw new Refusal(
                    entry.get().place(),
                    "the equation has a point source at a break too; state it in one of the two places");
        }
        Syntax typed = entry.get().values().get(entry.get().isList() ? piece - 1 : 0);
        List<EndShare> sides = List.of(
                typedSide(typed, piece - 1, -1, frame.end(piece)), typedSide(typed, piece, 1, frame.end(piece)));
        if (sides.stream()
                .allMatch(side -> side.slope().is(0)
                        && side.value().is(0)
                        && !side.others().isEmpty())) {
            throw new Refusal(typed.start(), OF_ANOTHER);
        }
        if (sides.stream().allMatch(side -> side.slope().is(0))) {
            throw OutOfScope.refusal(
                    typed.start(),
                    "u stays continuous, so a condition needs a jump of its slope, as in jump(eps*u_x) = -2; this one lets u jump");
        }
        return typed.isEquation()
                ? sides
                : List.of(
                        fromExact(sides.get(0), exact.apply(piece - 1), typed),
                        fromExact(sides.get(1), exact.apply(piece), typed));
    }

    void requireInterfaceCount() {
        stated.atBreaks().ifPresent(entry -> {
            int breaks = frame.pieces() - 1;
            if (breaks == 0 || (entry.isList() && entry.values().size() != breaks)) {
                throw new Refusal(
                        entry.place(),
                        breaks == 0
                                ? "there is no break for this to hold at; add the key breaks"
                                : "this list has " + entry.values().size() + " conditions for " + breaks
                                        + " breaks; give one for each, or one without brackets");
            }
        });
    }

    /** Each side takes its own part of a jump, and half of the rest. */
    private EndShare typedSide(Syntax typed, int piece, int sign, double x) {
        EquationCalls calls = resolvers.get(piece).calls();
        Expr formula = unknowns.whole(resolvers.get(piece).at(x, typed), typed.place());
        Expr rest = calls.unmarked(formula);
        Expr jumping = derivative.by(formula, calls.jumpMark());
        if (jumping.is(0)
                || Unknowns.in(rest).stream()
                        .anyMatch(key -> key.endsWith("_x")
                                && !unknowns.derivative(rest, key).is(0))
                || !derivative.by(jumping, calls.jumpMark()).is(0)) {
            throw new Refusal(
                    typed.start(),
                    "a slope has two values at a break; write it inside jump(...), which is right less left, as in jump(eps*u_x) = -2");
        }
        return linear(
                algebra.add(
                        algebra.multiply(algebra.constant(sign), calls.unmarked(jumping)),
                        algebra.multiply(algebra.constant(0.5), rest)),
                typed.start());
    }

    private List<EndShare> implied(int piece, List<Expr> sources) {
        Place place = stated.text();
        boolean hasSource = sources.stream().anyMatch(source -> !source.is(0));
        List<Expr> fluxes = List.of(flux(piece - 1), flux(piece));
        if (!hasSource && fluxes.stream().allMatch(flux -> flux.equals(unknowns.leaf("u_x")))) {
            return List.of();
        }
        if (hasSource && !multiplier(piece - 1).equals(multiplier(piece))) {
            throw new Refusal(
                    place,
                    "the coefficient of u_xx jumps at the point source, so its meaning is not certain; write that term as"
                            + " (k*u_x)_x if the flux is meant, or state the jump with the key interface in place of delta");
        }
        // Since u is continuous, a nonlinear part that is the same on both sides drops out.
        List<Expr> carried = fluxes.stream()
                .map(flux -> unknowns.substitute(
                        flux, name -> name.equals("u_x") ? algebra.constant(0) : unknowns.leaf(name)))
                .toList();
        boolean drops = carried.get(0).equals(carried.get(1))
                && EndShare.of(algebra, carried.get(0)).isEmpty()
                && algebra.switches(carried.get(0)).stream().allMatch(sign -> sign.uses(Op.STATE));
        if (!hasSource
                && fluxes.get(0).equals(fluxes.get(1))
                && algebra.switches(fluxes.get(0)).stream().allMatch(sign -> sign.uses(Op.STATE))) {
            return List.of();
        }
        return IntStream.range(0, 2)
                .mapToObj(side -> {
                    Expr flux = drops
                            ? algebra.multiply(unknowns.derivative(fluxes.get(side), "u_x"), unknowns.leaf("u_x"))
                            : fluxes.get(side);
                    Expr share = algebra.divide(
                            algebra.multiply(algebra.constant(0.5), sources.get(side)), multiplier(piece - 1 + side));
                    return EndShare.of(algebra, algebra.add(side == 0 ? algebra.negate(flux) : flux, share))
                            .orElseThrow(() -> OutOfScope.refusal(
                                    place,
                                    "the condition at the break x = " + Numbers.brief(frame.end(piece))
                                            + " would be nonlinear"));
                })
                .toList();
    }

    private Expr coefficient(int piece, Expr mark) {
        return resolvers.get(piece).calls().unmarked(derivative.by(equations.get(piece), mark));
    }

    private List<EquationCalls.Flux> fluxesOf(int piece) {
        return resolvers.get(piece).calls().fluxes().stream()
                .filter(flux -> !coefficient(piece, flux.mark()).is(0))
                .sorted(Comparator.comparing(flux -> !Unknowns.in(flux.flux()).contains("u_x")))
                .toList();
    }

    private Expr diffusion(int piece) {
        return unknowns.derivative(resolvers.get(piece).calls().unmarked(equations.get(piece)), "u_xx");
    }

    /** Returns what multiplies the derivative of the {@link #flux} in the equation. */
    private Expr multiplier(int piece) {
        return fluxesOf(piece).stream()
                .findFirst()
                .map(main -> coefficient(piece, main.mark()))
                .orElseGet(() -> diffusion(piece));
    }

    /** Returns what is continuous: all that is differentiated, with a bare u_xx as the derivative of u_x. */
    private Expr flux(int piece) {
        List<EquationCalls.Flux> fluxes = fluxesOf(piece);
        if (fluxes.isEmpty()) {
            return unknowns.leaf("u_x");
        }
        Expr multiplier = multiplier(piece);
        Expr sum = algebra.constant(0);
        Expr bare = diffusion(piece);
        for (EquationCalls.Flux flux : fluxes) {
            Expr own = coefficient(piece, flux.mark());
            sum = algebra.add(
                    sum,
                    own.equals(multiplier)
                            ? flux.flux()
                            : algebra.multiply(algebra.divide(own, multiplier), flux.flux()));
            Expr inside = algebra.multiply(own, unknowns.derivative(flux.flux(), "u_x"));
            bare = bare.equals(inside) ? algebra.constant(0) : algebra.subtract(bare, inside);
        }
        return algebra.add(sum, algebra.multiply(algebra.divide(bare, multiplier), unknowns.leaf("u_x")));
    }

    /** Returns what multiplies the point sources at an end, as one piece's equation has it. */
    private Expr source(int piece, int end) {
        double length = frame.end(frame.pieces()) - frame.end(0);
        Expr sum = algebra.constant(0);
        for (EquationCalls.Delta delta : resolvers.get(piece).calls().deltas()) {
            Expr weight = derivative.by(equations.get(piece), delta.mark());
            if (weight.uses(Op.MARK)
                    || Unknowns.in(weight).stream()
                            .anyMatch(name -> !name.equals("u") && !EndShare.isValueOfOther(name))) {
                throw new Refusal(delta.place(), "only a known function, or u, may multiply a point source");
            }
            sum = Math.abs(delta.x() - frame.end(end)) <= ROUNDING * length ? algebra.add(sum, weight) : sum;
        }
        return sum;
    }
}
