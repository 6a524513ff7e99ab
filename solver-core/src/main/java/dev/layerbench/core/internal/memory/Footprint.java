package dev.layerbench.core.internal.memory;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.ProductField;
import dev.layerbench.core.internal.linear.Gmres;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.List;
import java.util.stream.IntStream;

/** Estimates a march's memory, so that a job too large for the heap is refused before it starts. */
public final class Footprint {
    /** The mesh's two arrays, the panel's seven, and one for the joints and padding. */
    private static final int BASE_DOUBLES = 10;

    /** Three arrays of steps, and one for the greater padding of short tiles. */
    private static final int SPACING_DOUBLES = 4;

    /** The mesh's two, the stencil's three and the load, the engine's four and its flags, two levels, their tiles, and a trial. */
    private static final int STEADY_DOUBLES = 15;

    /** Three masses and the initial level; and, for the tiled engine in place of the plain one, a scale. */
    private static final int MASS_DOUBLES = 5;

    /** Six more vectors, a history's five, and the four of a run of upwind rows; then the terms with their points, and a few kept for a formula. */
    private static final int NEWTON_DOUBLES = 17;

    private static final int STATE_DOUBLES = 19;

    /** A point's place, five terms, the diffusion's slope, and what their samplers keep. */
    private static final int POINT_DOUBLES = 12;

    private static final int BLOCK_DOUBLES = 9;
    private static final int ARGUMENT_DOUBLES = 10;

    /** The interpolation, and six entries beyond the band. */
    private static final int SHIFT_DOUBLES = 18;

    /** The rows once more, with their masses for each step's length. */
    public static final int VARYING_STEP_DOUBLES = 6;

    /** The level before, and the first level in tiles and in the order of the nodes. */
    public static final int TWO_STEP_DOUBLES = 3;

    /** The anchors, and the two arrays that they were given in. */
    public static final int OWN_MESH_DOUBLES = 3;

    /** The collector needs room to work. */
    private static final double USABLE_SHARE = 0.85;

    private static final long RESERVED_BYTES = 8L << 20;

    private Footprint() {}

    /** Returns the doubles for each node of an upwind march on the tiled engine, with its exact solution if it has one. */
    public static int ofTiledUpwind(Problem problem) {
        return IntStream.range(0, problem.pieces())
                .map(piece -> doublesPerNode(problem, piece))
                .max()
                .orElseThrow();
    }

    /** The same for a march whose rows are assembled in the order of the nodes. */
    public static int ofAssembly(Problem problem) {
        return STEADY_DOUBLES
                + (problem.isSteady() ? 0 : MASS_DOUBLES)
                + (problem.hasExact() ? 1 + stored(problem.field(Term.EXACT, 0)) : 0);
    }

    /** The same for Newton's method, with the terms at so many nodes of each row. */
    public static int ofNewton(Problem problem, int sides) {
        return ofAssembly(problem) + NEWTON_DOUBLES + sides * (STATE_DOUBLES + stored(problem.field(Term.SOURCE, 0)));
    }

    /** Returns what all equations keep at one point of the elements' quadrature. */
    public static int atElementPoint(Problem problem) {
        return problem.equations().stream()
                .mapToInt(equation -> POINT_DOUBLES
                        + stored(equation.field(Term.SOURCE, 0))
                        + ARGUMENT_DOUBLES * equation.arguments().size())
                .sum();
    }

    /** Returns what the unknowns' and the arguments' meeting adds: the blocks and their factors, the weights, and the iteration for shifts. */
    public static int ofCoupling(Problem problem) {
        int unknowns = problem.equations().size();
        int shifts = Equations.arguments(problem, Argument.Kind.SHIFTED).size();
        int arguments = problem.equations().stream()
                .mapToInt(equation -> equation.arguments().size())
                .sum();
        return !problem.isCoupled()
                ? 0
                : BLOCK_DOUBLES * unknowns * unknowns
                        + ARGUMENT_DOUBLES * arguments
                        + SHIFT_DOUBLES * shifts
                        + (shifts == 0 ? 0 : unknowns * (Gmres.USUAL_DEPTH + 2));
    }

    /** Throws {@link IllegalArgumentException} if the levels that a Caputo derivative keeps do not fit. */
    public static void requireHistory(int levels, int cells, int steps) {
        long bytes = (long) Double.BYTES * levels * cells;
        if (bytes > available()) {
            throw refusal(
                    bytes,
                    "N = " + cells + " with M = " + steps,
                    "a Caputo derivative keeps the room of " + levels + " time levels, so lower N");
        }
    }

    /** Returns true if the source must be evaluated at every step. */
    public static boolean resamplesSource(Problem problem) {
        return IntStream.range(0, problem.pieces())
                .mapToObj(piece -> problem.field(Term.SOURCE, piece))
                .anyMatch(source -> source.dependsOnTime() && !(source instanceof ProductField));
    }

    /** Returns the bytes that so many doubles for each node take. */
    public static long bytes(Problem problem, int doubles, long cells) {
        // Work arrays have a tile's size, and the collector's regions hold a piece's few large tiles with gaps between.
        long slack = Math.min(cells, (long) problem.pieces() * Layout.TALL * Tile.LANES) / 2;
        return Double.BYTES * (cells + slack) * doubles;
    }

    private static int doublesPerNode(Problem problem, int piece) {
        int doubles = BASE_DOUBLES + (problem.field(Term.INITIAL, piece).equals(Field.ZERO) ? 0 : 1);

        Field source = problem.field(Term.SOURCE, piece);
        if (problem.hasMovingCoefficients()) {
            doubles += SPACING_DOUBLES;
            for (Term term : List.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY, Term.SOURCE)) {
                doubles += stored(problem.field(term, piece));
            }
        } else if (source.dependsOnTime() && !(source instanceof ProductField)) {
            doubles += 1 + stored(source);
        }
        return doubles + (problem.hasExact() ? stored(problem.field(Term.EXACT, piece)) : 0);
    }

    private static int stored(Field field) {
        return field.dependsOnTime() ? field.doublesPerPoint() : Math.min(field.doublesPerPoint(), 1);
    }

    /** Returns the bytes that marches may take in all. */
    public static long available() {
        return (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory()) - RESERVED_BYTES;
    }

    /** Throws {@link IllegalArgumentException} if {@code bytes} do not fit. */
    public static void require(long bytes, int cells) {
        if (bytes > available()) {
            throw refusal(bytes, "N = " + cells, "lower N");
        }
    }

    /** The same for a march of some steps, whose levels a delay may keep. */
    public static void require(long bytes, Problem problem, int cells, int steps) {
        int kept = Delay.keptLevels(problem, steps);
        if (kept > BASE_DOUBLES && bytes > available()) {
            throw refusal(
                    bytes,
                    "N = " + cells + " with M = " + steps,
                    "the delay " + Numbers.brief(problem.delay()) + " keeps " + kept + " time levels, so lower M or N");
        }
        require(bytes, cells);
    }

    private static IllegalArgumentException refusal(long bytes, String sizes, String advice) {
        long heap = (long) ((bytes + RESERVED_BYTES) / USABLE_SHARE / 0.9) >> 20;
        return new IllegalArgumentException(sizes + " needs about " + (bytes >> 20) + " MB, too much for a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB; " + advice + ", or give java -Xmx" + (heap + 1)
                + "m");
    }
}
