package dev.layerbench.reports.internal.statement;

import dev.layerbench.core.internal.element.Element;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.scheme.ElementScheme;
import java.util.Objects;

/** What the schemes are called in running text. */
public final class MethodNames {
    private MethodNames() {}

    public static String inSpace(Method method) {
        if (method.hasElements()) {
            return (method.elements() == ElementScheme.SDFEM ? "streamline-diffusion " : "Galerkin ")
                    + elements(method);
        }
        return switch (method.space()) {
            case UPWIND -> "upwind";
            case CENTRAL -> "central differences";
            case MIDPOINT -> "midpoint upwind";
            case HYBRID -> "hybrid of central differences and " + (method.plane() ? "upwind" : "midpoint upwind");
            case ILIN -> "Il'in's fitted scheme (ilin)";
        };
    }

    private static String elements(Method method) {
        return "elements of degree " + Objects.requireNonNullElse(method.degree(), 1)
                + (method.quadrature() == null
                        ? ""
                        : " with "
                                + (Element.LOBATTO.equals(method.quadrature())
                                        ? "Gauss-Lobatto"
                                        : method.quadrature() + "-point Gauss")
                                + " quadrature");
    }

    static String inTime(Method method) {
        return switch (method.time()) {
            case CRANK_NICOLSON -> "Crank-Nicolson";
            case BACKWARD_EULER -> "backward Euler";
            case BDF2 -> "BDF2";
            case L1 -> "the L1 scheme";
            case FRACTIONAL_STEP -> "fractional steps";
        };
    }
}
