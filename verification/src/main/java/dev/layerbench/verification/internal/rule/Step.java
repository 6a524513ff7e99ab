package dev.layerbench.verification.internal.rule;

/** An error and its bound at one size of a path: N, M or ln(1/eps). */
public record Step(double size, double error, double bound) {
    public double ratio() {
        return error / bound;
    }
}
