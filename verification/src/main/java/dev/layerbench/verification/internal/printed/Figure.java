package dev.layerbench.verification.internal.printed;

import java.util.List;

/**
 * A printed number.
 *
 * @param unit the worth of its last digit
 */
public record Figure(double value, double unit) {
    public static final Figure NONE = new Figure(Double.NaN, 0);

    /** How the digits that were not printed were dropped. */
    public enum Cut {
        ROUNDED,
        TRUNCATED
    }

    public boolean isPrinted() {
        return !Double.isNaN(value);
    }

    /** Returns the least number that is printed so. */
    double least(Cut cut) {
        return value - unit * (cut == Cut.ROUNDED ? 0.5 : value > 0 ? 0 : 1);
    }

    double most(Cut cut) {
        return value + unit * (cut == Cut.ROUNDED ? 0.5 : value < 0 ? 0 : 1);
    }

    public static List<Double> values(List<Figure> figures) {
        return figures.stream().map(Figure::value).toList();
    }
}
