package dev.layerbench.verification.internal.error;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.study.Rung;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * What is left of an exponential layer at a transition point, as the truth shows it at the final time.
 *
 * @param end the x at which the layer lies
 * @param distance from there to the transition point
 * @param rate the layer falls like {@code exp(-rate s)} with the distance s
 */
public record LayerTail(double end, double distance, double rate, double height) {
    /** Returns the highest among the unknowns; nothing unless one falls away from that end of the piece, beyond the transition point. */
    public static Optional<LayerTail> of(List<Field> truth, Instance instance, Rung rung, Kernel kernel, Site site) {
        return truth.stream()
                .flatMap(unknown -> of(unknown, instance, rung, kernel, site).stream())
                .max(Comparator.comparingDouble(LayerTail::height));
    }

    private static Optional<LayerTail> of(Field truth, Instance instance, Rung rung, Kernel kernel, Site site) {
        Problem problem = instance.problem();
        DiscreteSolution mesh = instance.solver().start(rung, kernel);
        Integer cell = Sites.of(mesh, problem).get(site);
        if (cell == null) {
            return Optional.empty();
        }
        int node = Sites.transitionNode(site, cell);
        double end = site.kind() == Site.Kind.WIDENING ? problem.start(site.piece()) : problem.end(site.piece());
        double offset = (mesh.anchor(node) - end) + mesh.offset(node);
        IntToDoubleFunction value = eighths -> truth.at(end, offset * eighths / 8, problem.endTime());
        double near = value.applyAsDouble(8) - value.applyAsDouble(9);
        double share = (value.applyAsDouble(9) - value.applyAsDouble(10)) / near;
        return Optional.of(new LayerTail(
                        end, Math.abs(offset), -8 * Math.log(share) / Math.abs(offset), Math.abs(near) / (1 - share)))
                .filter(any -> share > 0 && share < 0.99);
    }
}
