import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Backward Euler for {@code u_t - eps u_xx + u = t} on a Shishkin mesh, to t = 1. Usage: {@code java BackwardEuler.java}. */
public final class BackwardEuler {
    private BackwardEuler() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            double eps = field(line, "eps");
            double[] x = shishkin(eps, (int) field(line, "n"));
            double[] u = march(eps, x, (int) field(line, "m"));
            System.out.println("{\"x\": " + Arrays.toString(x) + ", \"u\": " + Arrays.toString(u) + "}");
            System.out.flush();
        }
    }

    private static double field(String request, String name) {
        return Double.parseDouble(request.replaceFirst(".*\"" + name + "\": *([^,}]*).*", "$1"));
    }

    private static double[] shishkin(double eps, int n) {
        double tau = Math.min(0.25, 2 * Math.sqrt(eps) * Math.log(n));
        double[] x = new double[n + 1];
        for (int i = 0; i <= n / 2; i++) {
            x[i] = 4 * i <= n ? 4 * tau * i / n : tau + (1 - 2 * tau) * (2.0 * i / n - 0.5);
            x[n - i] = 1 - x[i];
        }
        return x;
    }

    /** Factors once, and returns the values at the final time. */
    private static double[] march(double eps, double[] x, int steps) {
        int n = x.length - 1;
        double[] before = new double[n];
        double[] after = new double[n];
        double[] pivot = new double[n];
        for (int i = 1; i < n; i++) {
            double weight = 2 * eps / (x[i + 1] - x[i - 1]);
            before[i] = weight / (x[i] - x[i - 1]);
            double right = weight / (x[i + 1] - x[i]);
            pivot[i] = 1 / (steps + 1 + right + before[i] * (1 - after[i - 1]));
            after[i] = right * pivot[i];
        }
        double[] u = new double[n + 1];
        for (int step = 1; step <= steps; step++) {
            for (int i = 1; i < n; i++) {
                u[i] = (steps * u[i] + (double) step / steps + before[i] * u[i - 1]) * pivot[i];
            }
            for (int i = n - 1; i > 0; i--) {
                u[i] += after[i] * u[i + 1];
            }
        }
        return u;
    }
}
