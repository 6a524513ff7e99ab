package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;

/** One operation over many points, as plain loops that the JIT compiler vectorises. */
final class ArrayArithmetic {
    private ArrayArithmetic() {}

    static void multiplyAdd(double[] a, double scale, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + scale * b[i];
        }
    }

    static void arrays(Op op, double[] a, double[] b, double[] out, int count) {
        switch (op) {
            case ADD -> multiplyAdd(a, 1, b, out, count);
            case SUBTRACT -> multiplyAdd(a, -1, b, out, count);
            case MULTIPLY -> multiply(a, b, out, count);
            case DIVIDE -> divide(a, b, out, count);
            case NEGATE -> affine(-1, a, 0, out, count);
            case SIN -> ArrayFunctions.sin(a, out, count);
            case COS -> ArrayFunctions.cos(a, out, count);
            case SQRT -> sqrt(a, out, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    out[i] = op.applyUnlessLarge(a[i], b[i]);
                }
            }
        }
    }

    static void arrayAndNumber(Op op, double[] a, double b, double[] out, int count) {
        switch (op) {
            case ADD -> affine(1, a, b, out, count);
            case SUBTRACT -> affine(1, a, -b, out, count);
            case MULTIPLY -> affine(b, a, 0, out, count);
            case DIVIDE -> divide(a, b, out, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    out[i] = op.apply(a[i], b);
                }
            }
        }
    }

    static void numberAndArray(Op op, double a, double[] b, double[] out, int count) {
        switch (op) {
            case ADD, MULTIPLY -> arrayAndNumber(op, b, a, out, count);
            case SUBTRACT -> affine(-1, b, a, out, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    out[i] = op.apply(a, b[i]);
                }
            }
        }
    }

    static void affine(double scale, double[] a, double shift, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = scale * a[i] + shift;
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void divide(double[] a, double b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] / b;
        }
    }

    private static void sqrt(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }
}
