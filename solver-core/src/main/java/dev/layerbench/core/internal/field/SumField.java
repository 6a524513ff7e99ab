package dev.layerbench.core.internal.field;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sum whose sampler stores each product's space factor, and evaluates only the other terms point by point. */
public record SumField(List<ProductField> products, List<Field> others, boolean dependsOnTime) implements Field {
    /** Returns the flattened sum. Terms that ignore time become products with the factor 1. */
    public static Field of(Field... terms) {
        List<ProductField> products = new ArrayList<>();
        List<Field> others = new ArrayList<>();
        for (Field term : terms) {
            if (term instanceof SumField sum) {
                products.addAll(sum.products);
                others.addAll(sum.others);
            } else if (term instanceof ProductField product) {
                products.add(product);
            } else if (term.dependsOnTime()) {
                others.add(term);
            } else {
                products.add(new ProductField(term, t -> 1));
            }
        }
        return new SumField(
                List.copyOf(products), List.copyOf(others), Arrays.stream(terms).anyMatch(Field::dependsOnTime));
    }

    /** Returns a sampler that never evaluates a time-independent field twice. */
    public static Sampler cachingSampler(Field field, double[] anchors, double[] offsets) {
        boolean cheapAsItIs = field.dependsOnTime() || field.doublesPerPoint() == 0;
        return (cheapAsItIs ? field : of(field)).sampler(anchors, offsets);
    }

    @Override
    public double at(double anchor, double offset, double t) {
        double sum = 0;
        for (int k = 0; k < products.size(); k++) {
            sum += products.get(k).at(anchor, offset, t);
        }
        for (int k = 0; k < others.size(); k++) {
            sum += others.get(k).at(anchor, offset, t);
        }
        return sum;
    }

    @Override
    public int doublesPerPoint() {
        return products.size()
                + others.stream().mapToInt(other -> other.doublesPerPoint() + 1).sum();
    }

    @Override
    public Sampler sampler(double[] anchors, double[] offsets) {
        int count = anchors.length;
        double[][] factors = new double[products.size()][count];
        for (int k = 0; k < factors.length; k++) {
            products.get(k).space().sampler(anchors, offsets).sample(0, factors[k]);
        }
        Sampler[] samplers =
                others.stream().map(other -> other.sampler(anchors, offsets)).toArray(Sampler[]::new);
        double[] term = new double[samplers.length == 0 ? 0 : count];
        return (t, values) -> {
            if (factors.length == 0) {
                Arrays.fill(values, 0, count, 0);
            } else {
                scale(factors[0], products.get(0).time().applyAsDouble(t), values);
            }
            for (int k = 1; k < factors.length; k++) {
                Vectors.add(products.get(k).time().applyAsDouble(t), factors[k], values);
            }
            for (Sampler sampler : samplers) {
                sampler.sample(t, term);
                Vectors.add(1, term, values);
            }
        };
    }

    private static void scale(double[] term, double weight, double[] values) {
        for (int i = 0; i < term.length; i++) {
            values[i] = weight * term[i];
        }
    }
}
