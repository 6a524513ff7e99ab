package dev.layerbench.core.internal.rows;

/** A fault of the method rather than of the problem. */
public class MethodFault extends ArithmeticException {
    private static final long serialVersionUID = 1L;

    public MethodFault(String message) {
        super(message);
    }

    /** The values have grown past the largest double, from finite data. */
    public static final class BlowUp extends MethodFault {
        private static final long serialVersionUID = 1L;

        public BlowUp(String message) {
            super(message);
        }
    }

    /** An iteration has found no solution. */
    public static class NoConvergence extends MethodFault {
        private static final long serialVersionUID = 1L;

        public NoConvergence(String message) {
            super(message);
        }
    }

    /** No mesh was found that equidistributes a monitor. */
    public static final class UnsettledMesh extends NoConvergence {
        private static final long serialVersionUID = 1L;

        public UnsettledMesh(int cells, String cause) {
            super("the mesh does not settle at N = " + cells + ": " + cause);
        }
    }
}
