package dev.layerbench.benchmarks.jmh;

import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Generates a mesh of {@code n} cells in place. */
public class MeshBenchmark extends Defaults {
    @Param({"1024", "4096", "16384"})
    public int n;

    @Param({"SHISHKIN_BAKHVALOV", "SHISHKIN", "BAKHVALOV"})
    public MeshKind mesh;

    private LayerRates rates;
    private Mesh nodes;

    @Setup
    public void setUp() {
        rates = LayerRates.of(
                Workloads.example(Workloads.EPS, Workloads.MU).build(),
                mesh == MeshKind.BAKHVALOV ? Rates.ROOTS : Rates.PAPER);
        nodes = Mesh.of(MeshKind.UNIFORM, rates, n);
        double length = IntStream.range(0, n)
                .mapToDouble(generate()::step)
                .filter(step -> step > 0)
                .sum();
        Contender.requireAgreement(new double[] {1}, new double[] {length});
    }

    @Benchmark
    public Mesh generate() {
        nodes.generate(mesh, rates);
        return nodes;
    }
}
