package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.reports.internal.statement.MethodNames;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.study.ErrorTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How numbers and names are spelt. A number that does not exist is a dash. */
final class Words {
    private Words() {}

    static String error(double value) {
        return value == Double.POSITIVE_INFINITY ? "overflow" : format("%.3e", value);
    }

    static String order(double value) {
        // An order that rounds to 0 has no sign.
        return format("%.3f", Math.abs(value) < 5e-4 ? 0 : value);
    }

    static String format(String pattern, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : "-";
    }

    static String digits(double value, int digits) {
        return Double.isFinite(value) ? Numbers.rounded(value, digits) : "-";
    }

    /** Returns an interval's two ends, or a dash if it has none. */
    static String interval(List<Double> ends, int digits) {
        return ends.size() == 2 && Double.isFinite(ends.get(0))
                ? digits(ends.get(0), digits) + " to " + digits(ends.get(1), digits)
                : "-";
    }

    /** Returns as much as is known of a commit, its state and the date of a measurement. */
    static List<String> origin(@Nullable String commit, @Nullable Boolean dirty, @Nullable String date) {
        List<String> parts = new ArrayList<>();
        if (commit != null) {
            parts.add("Commit " + commit.replace("-dirty", "")
                    + (Objects.equals(dirty, true) || commit.endsWith("-dirty")
                            ? ", dirty: with changes that were not committed"
                            : ""));
        }
        if (date != null) {
            parts.add("Measured at " + date);
        }
        return parts;
    }

    /** Returns a value of eps or mu, as a power where it is one. */
    static Text parameter(double value) {
        String plain = digits(value, 6);
        long decade = Math.round(Math.log10(value));
        if (decade != 0 && Math.abs(value / Math.pow(10, (double) decade) - 1) < 1e-12) {
            return new Text("1e" + decade, "$10^{" + decade + "}$");
        }
        int exponent = Math.getExponent(value);
        return value > 0 && exponent != 0 && value == Math.scalb(1.0, exponent)
                ? new Text("2^" + exponent, "$2^{" + exponent + "}$")
                : Text.of(plain);
    }

    /** Returns " at eps = ..., mu = ...", or nothing for a problem without parameters. */
    static String at(double eps, double mu) {
        String values = Parameters.describe(eps, mu);
        return values.isEmpty() ? "" : " at " + values;
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A saved result may lack its method or kernel. */
    static String method(@Nullable Method method, boolean steady, @Nullable Object kernel) {
        if (method == null) {
            return "method not recorded";
        }
        String where = !method.richardsonInTime() ? "" : method.richardson() ? " in space and time" : " in time";
        return (method.plane() ? "in two dimensions, " : "")
                + Objects.requireNonNullElse(method.ownMesh(), method.mesh() + " mesh, " + method.rates() + " rates")
                + (method.ownMesh() == null ? ", " : "; ")
                + Objects.requireNonNullElse(
                        method.ownRow(),
                        MethodNames.inSpace(method)
                                + (method.elements() == ElementScheme.SDFEM ? " and delta = " + method.delta() : ""))
                + (method.extrapolates() ? " with Richardson extrapolation" + where : "")
                + (method.slopes() == 2 ? ", slopes from three nodes" : "")
                + (steady
                        ? ""
                        : ", " + method.time()
                                + (method.ownTimeMesh() == null
                                        ? ""
                                        : " on a " + method.ownTimeMesh().replaceFirst("^a ", "")))
                + (kernel == null ? "" : "; " + kernel + " kernel");
    }

    static String method(ErrorTable table) {
        return method(table, table.kernel());
    }

    /** All kernels give the same numbers, so tables that differ only in theirs have one method. */
    static String methodOnAnyKernel(ErrorTable table) {
        return method(table, null);
    }

    /** Names the one method of the tables, with each kernel that computed one of them. */
    static String sharedMethod(List<ErrorTable> tables) {
        String kernels = tables.stream()
                .map(ErrorTable::kernel)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .distinct()
                .sorted()
                .collect(Collectors.joining(" and "));
        return method(tables.get(0), kernels.isEmpty() ? null : kernels);
    }

    private static String method(ErrorTable table, @Nullable Object kernel) {
        return table.solver() != null
                ? table.solver()
                : method(table.method(), table.m().stream().allMatch(Objects::isNull), kernel);
    }

    /** Returns a commit's hash as git abbreviates it in a large repository; any other name whole. */
    static String hash(String commit) {
        return commit.replaceFirst("^([0-9a-f]{10})[0-9a-f]+$", "$1");
    }

    /** Returns as much of a commit's subject as fits in a table. */
    static String shortened(String subject) {
        return subject.replaceFirst("(?s)^(.{57}).{4,}$", "$1...");
    }

    /** Returns the bytes of an operation on two sides. */
    static String bytes(double old, double now) {
        return Double.isNaN(now) ? "-" : format("%.0f", old) + " to " + format("%.0f", now);
    }

    static String params(Map<String, String> params) {
        return params.entrySet().stream()
                .map(param -> param.getKey() + "=" + param.getValue())
                .collect(Collectors.joining(" "));
    }

    static String benchmark(String name, Map<String, String> params) {
        return (Identity.shortName(name) + " " + params(params)).strip();
    }

    /** Warnings reach a terminal on stderr, so only the other formats carry them. */
    static List<Block> warnings(List<String> warnings, boolean brief) {
        return brief
                ? List.of()
                : warnings.stream()
                        .<Block>map(warning -> new Block.Paragraph("Warning: " + warning + "."))
                        .toList();
    }
}
