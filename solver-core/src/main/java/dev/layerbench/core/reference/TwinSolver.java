package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The main solve and its check, on one adaptive mesh. Each carries its own state, so their errors part with time. */
final class TwinSolver {
    /** The error within a slab is compared here, away from every stage, as well as at its end. */
    private static final double INNER_TIME = 0.55;

    /** At a kink, two more degrees gain little, and the error is up to about this many times the distance. */
    private static final double ROUGH_FACTOR = 4;

    final AdaptiveMesh mesh;
    final SlabSolver main;
    final SlabSolver check;
    private final List<Unseen> unseen;

    private final Order mainOrder;
    private final Order checkOrder;

    /** From the check's points to the main solve's and to both ends. */
    private final double[] toMain;

    private final double[][] mainTimes;
    private final double[][] checkTimes;
    private LocalProblem[] mainLocals = {};
    private LocalProblem[] checkLocals = {};
    private boolean checkHasMesh;

    TwinSolver(Problem problem, List<Span> first, List<Slab> past) {
        mainOrder = Order.MAIN.forProblem(problem);
        checkOrder = Order.CHECK.forProblem(problem);
        mesh = new AdaptiveMesh(first, List.of(mainOrder, checkOrder));
        main = new SlabSolver(problem, mainOrder, past);
        check = new SlabSolver(problem, checkOrder, past);
        unseen = IntStream.range(0, mainOrder.unknowns())
                .mapToObj(equation -> new Unseen(problem, equation, mainOrder, past))
                .toList();
        toMain = DoubleStream.concat(Arrays.stream(mainOrder.space().points), DoubleStream.of(-1, 1))
                .flatMap(point -> Arrays.stream(Polynomials.weights(checkOrder.space().points, point)))
                .toArray();
        double[] times = problem.isSteady() ? new double[] {1} : new double[] {INNER_TIME, 1};
        mainTimes = weights(mainOrder, times);
        checkTimes = weights(checkOrder, times);
        meshChanged();
    }

    private static double[][] weights(Order order, double[] times) {
        return Arrays.stream(times)
                .mapToObj(time -> Polynomials.weights(order.time().times, time))
                .toArray(double[][]::new);
    }

    /** The check gets the mesh only once the main solve has accepted it. */
    void meshChanged() {
        mainLocals = mesh.locals(0);
        main.setMesh(mesh.spans(), mainLocals);
        checkHasMesh = false;
    }

    SlabSolver readyCheck() {
        if (!checkHasMesh) {
            checkLocals = mesh.locals(1);
            check.setMesh(mesh.spans(), checkLocals);
            checkHasMesh = true;
        }
        return check;
    }

    /**
     * Returns each element's error in space.
     *
     * @param withStart whether the slab's start counts too, having been sampled rather than solved for
     * @param slack by how much an error may be discounted, if its element is so small that diffusion removes it
     * @param within the time that diffusion has for that
     */
    double[] errorsInSpace(boolean withStart, double slack, double within) {
        double[] errors = new double[mainLocals.length];
        main.addUnseen(unseen, errors);
        for (int element = 0; element < errors.length; element++) {
            double error =
                    Math.max(errors[element], withStart ? mainOrder.space().largestTail(mainLocals[element].start) : 0);
            double inertia = 0;
            for (int c = 0; c < mainOrder.unknowns(); c++) {
                error = Math.max(error, main.solution().errorInSpace(element, c));
                inertia = Math.max(inertia, mainLocals[element].inertia[c * mainOrder.space().n]);
            }
            errors[element] = error / Math.max(1, Math.min(slack, within / inertia));
        }
        return errors;
    }

    /** Returns the main solution's error in time, after {@link #errorsInSpace}. */
    double errorInTime() {
        return unseen.stream()
                .mapToDouble(Unseen::inTime)
                .reduce(main.solution().errorInTime(), Math::max);
    }

    /** Returns the main solution's error, as far as the distance between the two shows it. */
    double disagreement() {
        return IntStream.range(0, mainOrder.unknowns())
                .mapToDouble(this::disagreement)
                .reduce(0, Math::max);
    }

    private double disagreement(int unknown) {
        GaussElement fine = mainOrder.space();
        int n = fine.n;
        int few = checkOrder.space().n;
        double[] first = new double[n + 2];
        double[] second = new double[few];
        double largest = 0;
        for (int element = 0; element < mainLocals.length; element++) {
            for (int time = 0; time < mainTimes.length; time++) {
                main.solution().interpolate(element, unknown, mainTimes[time], first);
                check.solution().interpolate(element, unknown, checkTimes[time], second);
                first[n] = Polynomials.dot(fine.toLeft, 0, first, 0, n);
                first[n + 1] = Polynomials.dot(fine.toRight, 0, first, 0, n);
                double distance = 0;
                for (int i = 0; i < n + 2; i++) {
                    distance =
                            Math.max(distance, Math.abs(first[i] - Polynomials.dot(toMain, i * few, second, 0, few)));
                }
                boolean rough = ROUGH_FACTOR * distance > largest && fine.isRough(first, distance);
                largest = Math.max(largest, rough ? ROUGH_FACTOR * distance : distance);
            }
        }
        return largest;
    }

    /** Returns what brings the mesh and the main solve's start back to where they are now. */
    Runnable checkpoint() {
        Runnable elements = mesh.checkpoint();
        return () -> {
            elements.run();
            meshChanged();
        };
    }

    /** Makes the main solution the start of its next iteration. */
    void keepMain() {
        main.solution().advance(mainLocals);
    }

    /** Starts the check's iteration from the main solution. */
    void seedCheck() {
        readyCheck();
        double[][] weights = Arrays.stream(checkOrder.space().points)
                .mapToObj(point -> Polynomials.weights(mainOrder.space().points, point))
                .toArray(double[][]::new);
        for (int element = 0; element < mainLocals.length; element++) {
            double[] values = mainLocals[element].start;
            Arrays.setAll(
                    checkLocals[element].start,
                    i -> Polynomials.dot(
                            weights[i % weights.length],
                            0,
                            values,
                            i / weights.length * mainOrder.space().n,
                            mainOrder.space().n));
        }
    }

    void advance() {
        main.solution().advance(mainLocals);
        check.solution().advance(checkLocals);
    }

    long work() {
        return main.work() + check.work();
    }
}
