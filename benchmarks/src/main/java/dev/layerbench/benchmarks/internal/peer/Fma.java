package dev.layerbench.benchmarks.internal.peer;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Decides once whether to fuse: without hardware support {@link Math#fma} is hundreds of times slower. */
final class Fma {
    private static final boolean FUSED = hasHardware();

    private Fma() {}

    static double of(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    private static boolean hasHardware() {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null
                    && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
