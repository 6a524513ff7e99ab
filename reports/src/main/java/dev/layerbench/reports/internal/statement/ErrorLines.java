package dev.layerbench.reports.internal.statement;

import dev.layerbench.reports.internal.math.Formula;
import dev.layerbench.reports.internal.math.Symbols;
import dev.layerbench.reports.internal.math.Typesetter;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.verdict.Conclusion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** How the error was measured, and what is claimed of it. */
record ErrorLines(Optional<ProblemLines> file, boolean steady) {
    private static final Formula ERROR = Symbols.name("e").norm();

    List<Line> measure(Measure measure) {
        String against = measure.against().orElse("");
        if (against.equals("reported")) {
            return List.of(Line.of(ERROR).add(" is the error that the solver reports"));
        }
        List<Line> lines = new ArrayList<>(List.of(norm(measure)));
        lines.add(Line.of(Symbols.name("e")).add(" is " + truth(against) + ", less the numerical solution"));
        if (measure.relative().orElse(false)) {
            lines.add(Line.of("it is divided by the same norm of the solution"));
        }
        return lines;
    }

    private Line norm(Measure measure) {
        String name = measure.norm().orElse("nodes");
        Optional<String> points = measure.points()
                .map(keyed -> keyed.equals("nodes") ? "the nodes" : keyed.substring("even:".length()) + " even points");
        boolean system =
                file.filter(typed -> typed.outline.unknowns().size() > 1).isPresent();
        boolean atEnd = measure.levels().filter("final"::equals).isPresent();
        if (name.matches("nodes|max|everywhere")) {
            return Line.equation(
                            ERROR,
                            Symbols.word("max")
                                    .then(
                                            Symbols.TIMES.typed(" "),
                                            Symbols.name("e").absolute()))
                    .add("  over " + points.orElse(name.equals("everywhere") ? "the whole domain" : "the nodes")
                            + (system ? " of all unknowns" : "")
                            + (steady
                                    ? ""
                                    : atEnd
                                            ? ", at the final time"
                                            : name.equals("everywhere") ? " and all times" : " and all time levels"));
        }
        boolean plane = file.filter(typed -> typed.outline.isPlane()).isPresent();
        Optional<String> named = NormFormula.named(name, plane);
        // In a named norm, k is none of the file's names.
        Line line = Line.equation(
                ERROR,
                named.map(formula -> Typesetter.of(Parser.formula(new Place(0, "", formula, 0)), plane))
                        .orElseGet(() -> set(Parser::formula, name)));
        named.filter(formula -> formula.contains("k"))
                .ifPresent(any -> line.add("  with ")
                        .add(MethodLines.formula("k"))
                        .add(" the diffusion" + (plane ? " in each direction" : "")));
        return line.add((system && named.isPresent() ? ", summed over the unknowns under the integral" : "")
                + points.map(where -> ", taken at " + where).orElse("")
                + (steady ? "" : atEnd ? ", at the final time" : ", at the time level where that is largest"));
    }

    private String truth(String against) {
        String[] parts = against.split("[:,]", -1);
        String each = "the solution with each cell " + (steady ? "" : "and step ");
        return switch (parts[0]) {
            case "exact" -> "the exact solution";
            case "reference" -> "the true solution, from the reference solver";
            case "double-mesh" -> each + "halved";
            case "interpolated" -> "the solution on a new mesh of twice the size, interpolated";
            case "finer" -> each + "cut into " + parts[1];
            case "fixed" ->
                "the solution with N = " + parts[1] + (parts.length > 2 ? " and M = " + parts[2] : "")
                        + ", interpolated";
            default -> "what stands for the true solution";
        };
    }

    List<Line> claim(Conclusion conclusion, List<String> parameters) {
        Formula bound = set(place -> timesConstant(Parser.bound(place)), conclusion.bound());
        List<Formula> free = Stream.of(parameters, steady ? List.of("N") : List.of("N", "M"))
                .flatMap(List::stream)
                .map(Symbols::name)
                .toList();
        List<Line> lines = new ArrayList<>(List.of(Line.of(ERROR.then(Symbols.AT_MOST, bound))
                .add("  with ")
                .add(Symbols.name("C"))
                .add(" independent of ")
                .add(Formula.list(free))));
        Optional.ofNullable(conclusion.assume())
                .ifPresent(text -> lines.add(Line.of("provided that ").add(set(Parser::assumption, text))));
        Optional.ofNullable(conclusion.regime())
                .ifPresent(regime -> lines.add(Line.of("in Roy and Jha's case (" + regime + "), where ")
                        .add(MethodLines.formula("alpha*mu^2")
                                .then(
                                        regime == Regime.CASE_I ? Symbols.AT_MOST : Symbols.GREATER,
                                        MethodLines.formula("rho*eps")))));
        return lines;
    }

    /** A bound may have been typed with its constant, or as O(...). */
    private static Syntax timesConstant(Syntax bound) {
        Syntax rest = bound.op() == Op.MULTIPLY
                        && Stream.of("C", "O").anyMatch(bound.operands().get(0)::isName)
                ? bound.operands().get(1)
                : bound;
        Syntax first = rest;
        while (first.op() == Op.MULTIPLY || first.op() == Op.DIVIDE) {
            first = first.operands().get(0);
        }
        return first.isName("C")
                ? rest
                : new Syntax(
                        Op.MULTIPLY,
                        "*",
                        List.of(new Syntax(null, "C", List.of(), bound.place()), rest),
                        bound.place());
    }

    /** A saved result may have been edited, so that its formula cannot be read. */
    private Formula set(Function<Place, Syntax> parser, String text) {
        try {
            Syntax formula = parser.apply(new Place(0, "", text, 0));
            return file.map(typed -> typed.set(formula)).orElseGet(() -> Typesetter.of(formula));
        } catch (Refusal unreadable) {
            return Symbols.word(text);
        }
    }
}
