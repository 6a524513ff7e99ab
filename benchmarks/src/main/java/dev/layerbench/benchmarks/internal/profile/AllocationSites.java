package dev.layerbench.benchmarks.internal.profile;

import dev.layerbench.benchmarks.profile.Profile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;

/** What one side of a benchmark allocates for each operation, by method and type. */
final class AllocationSites {
    private static final String EVENT = "jdk.ObjectAllocationOutsideTLAB";
    static final Map<String, String> SETTINGS = Map.of(EVENT + "#enabled", "true", EVENT + "#stackTrace", "true");

    /** Less than this is no growth: in bytes, and as a share of the site's own. */
    private static final double LEAST_BYTES = 0.5;

    private static final double LEAST_SHARE = 0.02;
    private static final int MOST_SITES = 10;

    private record Site(String method, String type) {}

    private final Map<Site, Map<Integer, Double>> byLine = new HashMap<>();

    private final double countedBytes;

    /** {@code countedBytes} is the allocation meter's figure for each operation of the same iteration, or NaN. */
    AllocationSites(Path file, String only, double operations, double countedBytes) {
        this.countedBytes = countedBytes;
        Events.read(
                file,
                only,
                (event, stack) -> byLine.computeIfAbsent(
                                new Site(
                                        stack.owner(),
                                        typeName(event.getClass("objectClass").getName())),
                                any -> new HashMap<>())
                        .merge(stack.line(), event.getLong("allocationSize") / operations, Double::sum));
    }

    /** The recorder names an array by its descriptor, and a lambda by its address. */
    private static String typeName(String recorded) {
        String name = recorded.replaceFirst("(\\$\\$Lambda)[^;]*", "$1");
        return name.startsWith("[") ? Type.getType(name).getClassName() : name;
    }

    private double bytes(Site site) {
        return TimeSamples.sum(byLine.getOrDefault(site, Map.of()));
    }

    /** Returns whether the recording holds less than half of what the meter counted. */
    boolean isIncomplete() {
        return countedBytes >= 1
                && byLine.keySet().stream().mapToDouble(this::bytes).sum() < countedBytes / 2;
    }

    /** Returns the sites that allocate more than in another side. */
    List<Profile.Site> grownSince(AllocationSites old) {
        return byLine.entrySet().stream()
                .map(each -> {
                    Site site = each.getKey();
                    int line = Collections.max(each.getValue().entrySet(), Map.Entry.comparingByValue())
                            .getKey();
                    return new Profile.Site(
                            site.method, line > 0 ? line : null, site.type, old.bytes(site), bytes(site));
                })
                .filter(site -> site.newBytesPerOp() > (1 + LEAST_SHARE) * site.oldBytesPerOp() + LEAST_BYTES)
                .sorted(Comparator.<Profile.Site>comparingDouble(site -> site.oldBytesPerOp() - site.newBytesPerOp())
                        .thenComparing(Profile.Site::method)
                        .thenComparing(Profile.Site::type))
                .limit(MOST_SITES)
                .toList();
    }
}
