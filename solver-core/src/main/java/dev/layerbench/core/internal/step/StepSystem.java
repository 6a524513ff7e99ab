package dev.layerbench.core.internal.step;

import dev.layerbench.core.internal.linear.Band;
import dev.layerbench.core.internal.linear.BlockSolver;
import dev.layerbench.core.internal.linear.FarEntries;
import dev.layerbench.core.internal.linear.Gmres;
import dev.layerbench.core.internal.linear.LinearSolver;
import dev.layerbench.core.internal.linear.OnceSolver;
import dev.layerbench.core.internal.linear.PivotingSolver;
import dev.layerbench.core.internal.nonlocal.NonlocalTerm;
import dev.layerbench.core.internal.nonlocal.NonlocalTerms;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of one step: each equation's three-point rows, joined through their arguments and closed by the {@link EndRows}. Its band
 * is eliminated, and what shifts put beyond that is iterated, with the band as the preconditioner.
 */
final class StepSystem implements LinearSolver {
    private final Mesh mesh;
    private final Band[] own;
    private final Band[][] couplings;
    private final NonlocalTerms terms;
    private final EndRows ends;
    private final boolean coupled;

    /** By equation, and then by unknown. Those that stay empty are one object, and an equation by itself is its own rows. */
    private final Band[] blocks;

    private final Band empty;
    private final FarEntries far;
    private final LinearSolver band;
    private final @Nullable OnceSolver once;
    private final @Nullable Gmres iteration;
    private boolean stalled;

    /**
     * Keeps the rows, and reads them whenever it factors.
     *
     * @param own by equation, with the masses added
     * @param singleUse whether {@link #solveOnce} will be called
     */
    StepSystem(
            Problem problem,
            Mesh mesh,
            Band[] own,
            Band[][] couplings,
            NonlocalTerms terms,
            EndRows ends,
            boolean singleUse) {
        this.mesh = mesh;
        this.own = own;
        this.couplings = couplings;
        this.terms = terms;
        this.ends = ends;
        coupled = problem.isCoupled();
        int m = own.length;
        int nodes = mesh.cells() + 1;
        empty = new Band(m > 1 ? nodes : 0);
        blocks = new Band[m * m];
        Arrays.setAll(
                blocks,
                block -> !coupled
                        ? own[0]
                        : ends.couples(block / m, block % m)
                                        || termsOf(block / m).anyMatch(term -> term.unknown == block % m)
                                ? new Band(nodes)
                                : empty);
        int farEntries = IntStream.range(0, m)
                .boxed()
                .flatMap(this::termsOf)
                .mapToInt(NonlocalTerm::mostFarEntries)
                .reduce(0, Math::addExact);
        far = new FarEntries(farEntries);
        LinearSolver plain = m == 1 ? new PivotingSolver(blocks[0]) : new BlockSolver(m, blocks);
        band = ends.wide().length == 0 ? plain : new WideEnds(plain, ends, m * nodes);
        once = singleUse && m == 1 && ends.wide().length == 0 ? new OnceSolver(nodes) : null;
        iteration = farEntries == 0 ? null : new Gmres(m * nodes, this::applyFar);
    }

    private Stream<NonlocalTerm> termsOf(int equation) {
        return IntStream.range(0, couplings[equation].length).mapToObj(argument -> terms.get(equation, argument));
    }

    private void applyFar(double[] x, double[] result) {
        far.apply(x, result);
        band.solve(result);
    }

    /** Returns an equation's weights on an unknown, as they were last put together. */
    Band block(int equation, int unknown) {
        return blocks[equation * own.length + unknown];
    }

    int unknowns() {
        return own.length;
    }

    private void assemble() {
        far.clear();
        for (int c = 0; coupled && c < own.length; c++) {
            for (int d = 0; d < own.length; d++) {
                if (!block(c, d).equals(empty)) {
                    block(c, d).clear();
                }
            }
            block(c, c).add(1, own[c]);
            for (int argument = 0; argument < couplings[c].length; argument++) {
                NonlocalTerm term = terms.get(c, argument);
                term.addTo(couplings[c][argument], own[c], c * (mesh.cells() + 1), block(c, term.unknown), far);
            }
        }
        ends.write(blocks);
    }

    @Override
    public int factor() {
        assemble();
        return band.factor();
    }

    /** The same, but a singular matrix is thrown. */
    void requireFactors() {
        int node = factor();
        if (node >= 0) {
            throw new MethodFault("the matrix is singular at N = " + mesh.cells() + ", near x = "
                    + Numbers.brief(mesh.x(node)) + ", so the method has no unique solution");
        }
    }

    @Override
    public void solve(double[] x) {
        band.solve(x);
        stalled = iteration != null && !far.isEmpty() && !iteration.solve(x);
        if (stalled) {
            Arrays.fill(x, Double.NaN);
        }
    }

    /** Returns true if the last solve gave NaN because its iteration did not converge. */
    boolean hasStalled() {
        return stalled;
    }

    /** Solves with a matrix that is not needed again, and returns false if that is singular. */
    boolean solveOnce(double[] rhs, double[] x) {
        assemble();
        if (once != null && far.isEmpty() && once.solve(blocks[0].lower, blocks[0].upper, blocks[0].sum, rhs, x)) {
            return true;
        }
        if (band.factor() >= 0) {
            return false;
        }
        System.arraycopy(rhs, 0, x, 0, rhs.length);
        solve(x);
        return true;
    }

    /** Returns a node at which the step is too long for an unknown's growth, or -1; {@code sign} is that of a sound row's diagonal. */
    int overlongStep(double sign) {
        int node = -1;
        for (int c = 0; c < own.length && node < 0; c++) {
            node = Conditioning.overlongStep(block(c, c), sign, mesh);
        }
        return node;
    }
}
