package dev.layerbench.core.internal.rough;

import dev.layerbench.core.internal.rows.Polygon;
import dev.layerbench.core.march.Linearisation;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.List;
import java.util.stream.IntStream;

/** A method that is stable on any problem, to learn roughly what its solution is like. */
public final class RoughSolver {
    private RoughSolver() {}

    /** Unlike a plain solver on the same mesh, it goes on where that would miss a layer. */
    public static Solver of(Problem problem, TimeScheme time) {
        Method method = Method.GENERAL.withTime(time.orL1(problem));
        if (!problem.isCoupled()) {
            return new Solver(problem, method, Kernel.SCALAR);
        }
        Solver solver = new Solver(problem, method.withOwnMesh("the Bakhvalov mesh"), Kernel.SCALAR);
        LayerRates rates = LayerRates.of(Linearisation.of(problem), Rates.ROOTS);
        return solver.withMesh((any, cells) -> Mesh.of(MeshKind.BAKHVALOV, rates, cells));
    }

    /** Returns a march's current level for each unknown, between its nodes as well. */
    public static List<Field> polygons(March march) {
        return IntStream.range(0, march.problem().equations().size())
                .<Field>mapToObj(unknown -> {
                    double[] values = new double[march.mesh().cells() + 1];
                    march.copyTo(unknown, values);
                    return Polygon.of(march.mesh(), values);
                })
                .toList();
    }
}
