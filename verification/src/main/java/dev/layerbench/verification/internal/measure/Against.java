package dev.layerbench.verification.internal.measure;

import dev.layerbench.core.march.March;
import dev.layerbench.core.mesh.Mesh;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What an error is the distance from.
 *
 * @param cells into how many parts a finer mesh cuts each cell and step, or the N of a fixed mesh; otherwise 0
 * @param steps the M of a fixed mesh; otherwise 0
 */
public record Against(Kind kind, int cells, int steps) {
    public static final Against EXACT = new Against(Kind.EXACT, 0, 0);
    public static final Against REFERENCE = new Against(Kind.REFERENCE, 0, 0);
    public static final Against INTERPOLATED = new Against(Kind.INTERPOLATED, 0, 0);
    public static final Against REPORTED = new Against(Kind.REPORTED, 0, 0);
    public static final Against DOUBLE_MESH = finer(2);
    public static final int MOST_PARTS = 1024;
    private static final Pattern SIZED = Pattern.compile("finer:(\\d{1,9})|fixed:(\\d{1,9})(?:,(\\d{1,9}))?");

    /** The kinds of truth. */
    public enum Kind {
        EXACT,
        REFERENCE,
        FINER,
        INTERPOLATED,
        FIXED,
        REPORTED
    }

    public static Against finer(int parts) {
        if (parts < 2 || parts > MOST_PARTS) {
            throw new IllegalArgumentException(
                    "finer:K cuts each cell into K parts, from 2 to " + MOST_PARTS + ", not " + parts);
        }
        return new Against(Kind.FINER, parts, 0);
    }

    public static Against fixed(int cells, int steps) {
        if (cells < 2 || cells > Mesh.MAX_CELLS) {
            throw new IllegalArgumentException(
                    "the N of a fixed mesh must be from 2 to " + Mesh.MAX_CELLS + ", not " + cells);
        }
        March.requireSteps(steps);
        return new Against(Kind.FIXED, cells, steps);
    }

    /** Reads the name that {@link #toString} gives. */
    public static Against parse(String text) {
        String name = text.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
        Matcher sized = SIZED.matcher(name);
        if (sized.matches()) {
            return sized.group(1) != null
                    ? finer(Integer.parseInt(sized.group(1)))
                    : fixed(
                            Integer.parseInt(sized.group(2)),
                            Integer.parseInt(sized.group(sized.group(3) == null ? 2 : 3)));
        }
        return Stream.of(EXACT, REFERENCE, DOUBLE_MESH, INTERPOLATED, REPORTED)
                .filter(known -> known.toString().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "'" + text
                                        + "' is not one of exact, reference, double-mesh, interpolated, finer:K, fixed:N or fixed:N,M"));
    }

    @Override
    public String toString() {
        return switch (kind) {
            case FINER -> cells == 2 ? "double-mesh" : "finer:" + cells;
            case FIXED -> "fixed:" + cells + (steps == cells ? "" : "," + steps);
            default -> kind.name().toLowerCase(Locale.ROOT);
        };
    }
}
