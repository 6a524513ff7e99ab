package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Precise;
import dev.layerbench.verification.internal.size.CellRule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How many cells each part of a typed mesh has, and so which N, or M, it allows. */
final class CellCounts implements CellRule {
    /** Shares such as N/3, N/5 and N/8 all come out whole within this distance of any N. */
    private static final int REACH = 5040;

    private final Axis axis;
    private final String file;
    private final Place place;
    private final List<Precise> counts;
    private final List<String> texts;

    /** The mesh in the other direction, which must allow N too. */
    private @Nullable CellCounts other;

    CellCounts(Axis axis, String file, Place place, List<Expr> formulas, List<String> texts) {
        this.axis = axis;
        this.file = file;
        this.place = place;
        this.texts = texts;
        counts = formulas.stream().map(Precise::new).toList();
        requireAny();
    }

    /** Makes this allow only the N that the mesh in the other direction allows too, and returns it. */
    CellCounts and(CellCounts inOtherDirection) {
        other = inOtherDirection;
        requireAny();
        return this;
    }

    private void requireAny() {
        if (search(64).isEmpty()) {
            throw new Refusal(
                    placeOfFault(64),
                    fault(64).orElseThrow() + ", and no other " + axis.size + " up to " + REACH + " would do");
        }
    }

    private Place placeOfFault(int cells) {
        return other != null && ownFault(cells).isEmpty() ? other.place : place;
    }

    private Optional<String> fault(int cells) {
        return ownFault(cells).or(() -> Optional.ofNullable(other).flatMap(mesh -> mesh.fault(cells)));
    }

    private double[] values(int cells) {
        Constants parameters = Definition.PROBE.onMesh(cells, cells);
        return counts.stream()
                .mapToDouble(count -> count.value(parameters).doubleValue())
                .toArray();
    }

    private Optional<String> ownFault(int cells) {
        double[] values = values(cells);
        for (int part = 0; part < values.length; part++) {
            // A share such as 0.1*N is whole only to within rounding.
            if (!(Math.abs(values[part] - Math.rint(values[part])) <= 1e-14 * cells && values[part] > 0.5)) {
                return Optional.of("at " + axis.size + " = " + cells + ", " + texts.get(part) + " is "
                        + Numbers.rounded(values[part], 10) + "; a part needs a whole, positive number of "
                        + axis.cells);
            }
        }
        double sum = Arrays.stream(values).map(Math::rint).sum();
        return sum == cells
                ? Optional.empty()
                : Optional.of("at " + axis.size + " = " + cells + ", the " + axis.cells + " add up to "
                        + Numbers.rounded(sum, 10) + "; they must add up to " + axis.size);
    }

    /** Returns the nearest N that is allowed, preferring the larger. */
    private OptionalInt search(int wanted) {
        return IntStream.rangeClosed(0, 2 * REACH)
                .map(index -> wanted + (index % 2 == 1 ? (index + 1) / 2 : -index / 2))
                .filter(this::allows)
                .findFirst();
    }

    private boolean allows(int cells) {
        return cells >= axis.leastCells && fault(cells).isEmpty();
    }

    @Override
    public void require(int cells) {
        if (cells < axis.leastCells || cells > Mesh.MAX_CELLS) {
            throw new IllegalArgumentException(
                    axis.size + " is " + cells + "; it must be from " + axis.leastCells + " to " + Mesh.MAX_CELLS);
        }
        Optional<String> fault = fault(cells);
        if (fault.isPresent()) {
            String others = IntStream.of(-1, 1)
                    .flatMap(way -> IntStream.rangeClosed(1, REACH)
                            .map(distance -> cells + way * distance)
                            .filter(this::allows)
                            .limit(1))
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(" or "));
            throw new IllegalArgumentException(placeOfFault(cells)
                    .describe(
                            file,
                            fault.get() + "; " + axis.size + " = "
                                    + (others.isEmpty() ? String.valueOf(nearest(64)) : others) + " would do"));
        }
    }

    /** Where none is near, as beyond the one N that counts in plain numbers allow, it is the nearest to 64. */
    @Override
    public int nearest(double wanted) {
        return search((int) Math.rint(Math.min(1 << 30, wanted)))
                .orElseGet(() -> search(64).orElseThrow());
    }

    int[] at(int cells) {
        require(cells);
        return Arrays.stream(values(cells))
                .mapToInt(value -> (int) Math.rint(value))
                .toArray();
    }
}
