package dev.layerbench.reports.internal.statement;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.reports.internal.math.Formula;
import dev.layerbench.reports.internal.math.Symbols;
import dev.layerbench.reports.internal.math.Typesetter;
import dev.layerbench.verification.internal.file.Outline;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The mesh and the scheme that were used. A flag or a program may have replaced the file's.
 *
 * @param file present if the problem is a file's
 * @param filed the method as that file alone gives it
 */
record MethodLines(Method method, boolean steady, Optional<ProblemLines> file, Method filed) {
    List<Line> mesh() {
        List<Line> lines = new ArrayList<>();
        MeshKind kind = method.mesh();
        if (kind != null) {
            lines.addAll(builtIn(kind));
        } else {
            lines.addAll(file.filter(any -> Objects.equals(method.ownMesh(), filed.ownMesh()))
                    .map(MethodLines::typed)
                    .orElseGet(() -> List.of(Line.of(String.valueOf(method.ownMesh())))));
        }
        if (!steady && method.ownTimeMesh() == null) {
            lines.add(Line.of(Symbols.name("M"))
                    .add(" equal time steps of length ")
                    .add(Symbols.name("dt")));
        } else if (!steady) {
            lines.addAll(file.filter(any -> Objects.equals(method.ownTimeMesh(), filed.ownTimeMesh()))
                    .map(typed -> parts(typed, "time", "t_j"))
                    .orElseGet(() -> List.of(Line.of("in time, " + method.ownTimeMesh()))));
        }
        return lines;
    }

    private List<Line> builtIn(MeshKind kind) {
        Line name = Line.of(
                        switch (kind) {
                            case UNIFORM -> "uniform, with ";
                            case SHISHKIN -> "Shishkin, with ";
                            case SHISHKIN_BAKHVALOV -> "Shishkin-Bakhvalov, with ";
                            case BAKHVALOV -> "Bakhvalov, with ";
                        })
                .add(Symbols.name("N"))
                .add(method.plane() ? " cells in each direction" : " cells");
        if (kind == MeshKind.UNIFORM) {
            return List.of(name);
        }
        Line rates = Line.of("a layer decays like ")
                .add(formula("exp(-theta*s)"))
                .add(", with ")
                .add(Symbols.name("theta"))
                .add(
                        switch (Objects.requireNonNull(method.rates())) {
                            case PAPER -> " as in Roy and Jha's paper, the two rates of case (ii) exchanged";
                            case PRINTED -> " as printed in Roy and Jha's paper";
                            case ROOTS -> " from the equation's characteristic roots";
                        });
        // Several layers at one end have a transition point each.
        boolean nested = method.plane()
                || file.filter(typed -> typed.outline.unknowns().size() == 1).isEmpty();
        return kind == MeshKind.BAKHVALOV || nested
                ? List.of(name, rates)
                : List.of(
                        name,
                        Line.of("each layer has the width ")
                                .add(formula("min(L/4, 4*ln(N)/theta)"))
                                .add(" in a piece of length ")
                                .add(Symbols.name("L")),
                        rates);
    }

    static Formula formula(String text) {
        return Typesetter.of(Parser.formula(new Place(0, "", text, 0)));
    }

    private static List<Line> typed(ProblemLines file) {
        if (file.outline.has("mesh.monitor")) {
            return List.of(Line.of(Symbols.name("N"))
                    .add(" cells that equidistribute ")
                    .add(file.set(file.outline.values("mesh.monitor", 0).get(0))));
        }
        return file.outline.has("mesh.x")
                ? Stream.concat(parts(file, "mesh.x", "x_i").stream(), parts(file, "mesh.y", "y_i").stream())
                        .toList()
                : parts(file, "mesh", "x_i");
    }

    /** Returns a line for each part of a typed mesh. */
    private static List<Line> parts(ProblemLines file, String table, String node) {
        boolean inTime = table.equals("time");
        Outline outline = file.outline;
        List<Formula> points = outline.has(table + ".points")
                ? outline.values(table + ".points", 0).stream().map(file::set).toList()
                : inTime
                        ? List.of(
                                Symbols.number(0),
                                file.set(outline.values("T", 0).get(0)))
                        : outline.ends(table.equals("mesh.y") ? 1 : 0).stream()
                                .map(file::set)
                                .toList();
        List<Syntax> cells = outline.values(table + ".cells", 0);
        List<Syntax> nodes = outline.values(table + ".nodes", 0);
        int count = points.size() - 1;
        List<Line> lines = new ArrayList<>();
        for (int part = 0; part < count; part++) {
            Optional<Syntax> graded = item(nodes, part).filter(rule -> !rule.isName("even"));
            Line line = Line.of(item(cells, part)
                            .map(file::set)
                            .orElse(formula((inTime ? "M" : "N") + (count == 1 ? "" : "/" + count))))
                    .add((graded.isEmpty() ? " equal" : "") + (inTime ? " time steps from " : " cells from "))
                    .add(
                            (table.startsWith("mesh.")
                                    ? Symbols.name(node.substring(0, 1)).then(Symbols.EQUALS, points.get(part))
                                    : points.get(part)))
                    .add(" to ")
                    .add(points.get(part + 1))
                    .add(table.equals("mesh") && outline.isPlane() ? " in each direction" : "");
            graded.ifPresent(rule -> line.add(", with ").add(Symbols.name(node).then(Symbols.EQUALS, file.set(rule))));
            lines.add(line);
        }
        return lines;
    }

    /** One value may serve all parts. */
    private static Optional<Syntax> item(List<Syntax> values, int part) {
        return values.stream().skip(values.size() == 1 ? 0 : part).findFirst();
    }

    List<Line> scheme() {
        List<Line> lines = new ArrayList<>();
        if (method.ownRow() != null) {
            lines.add(file.filter(any -> Objects.equals(method.ownRow(), filed.ownRow()))
                    .flatMap(typed -> typed.outline.row().map(typed::set))
                    .map(row -> Line.of(row).add("  at each inner node"))
                    .orElseGet(() -> Line.of(String.valueOf(method.ownRow()))));
        } else {
            Line named = Line.of(MethodNames.inSpace(method).replaceFirst("^(midpoint )?upwind$", "$0 differences"));
            lines.add(method.elements() != ElementScheme.SDFEM ? named : withDelta(named));
        }
        if (!steady) {
            lines.add(Line.of(MethodNames.inTime(method) + " in time"));
        }
        if (method.slopes() == 2) {
            lines.add(Line.of("slopes at the ends and the breaks from three nodes"));
        }
        if (method.extrapolates()) {
            lines.add(Line.of("Richardson extrapolation in "
                    + (!method.richardsonInTime() ? "space" : method.richardson() ? "space and time" : "time")));
        }
        return lines;
    }

    private Line withDelta(Line named) {
        Formula delta = file.filter(any -> Objects.equals(method.delta(), filed.delta()))
                .map(typed -> Formula.list(typed.outline.values("scheme.delta", 0).stream()
                        .map(typed::set)
                        .toList()))
                .orElseGet(() -> Symbols.word(String.valueOf(method.delta())));
        return named.add(", with ").add(Symbols.name("delta").then(Symbols.EQUALS, delta));
    }
}
