package dev.layerbench.core.internal.field;

import dev.layerbench.core.problem.Condition;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The weights of a problem's conditions at one time, by end from the left. Not thread-safe. */
public final class Conditions {
    public final double[] value;
    public final double[] before;
    public final double[] after;

    private final Condition[] conditions;
    private final double[] places;
    private final boolean[] dirichlet;
    private final boolean moving;

    private final boolean own;

    public Conditions(Problem equation) {
        this(equation, equation::condition, true);
    }

    /** Returns the weights that each equation's conditions give each unknown, by equation and then by unknown; null where there are none. */
    public static @Nullable Conditions[] ofAll(Problem problem) {
        List<String> names = problem.unknowns();
        @Nullable Conditions[] all = new Conditions[names.size() * names.size()];
        Condition none = Condition.robin(0, 0, Field.ZERO);
        for (int c = 0; c < names.size(); c++) {
            Problem equation = problem.equations().get(c);
            for (int end = 0; end <= problem.pieces(); end++) {
                for (String name : equation.condition(end).others().keySet()) {
                    all[c * names.size() + Equations.indexOf(problem, name)] = new Conditions(
                            equation, each -> equation.condition(each).others().getOrDefault(name, none), false);
                }
            }
            if (all[c * (names.size() + 1)] != null) {
                throw new IllegalArgumentException(
                        "a condition on " + names.get(c) + " has that among its other unknowns");
            }
            all[c * (names.size() + 1)] = new Conditions(equation);
        }
        return all;
    }

    private Conditions(Problem problem, IntFunction<Condition> byEnd, boolean own) {
        this.own = own;
        places = Domain.ends(problem);
        conditions = IntStream.range(0, places.length).mapToObj(byEnd).toArray(Condition[]::new);
        value = new double[places.length];
        before = new double[places.length];
        after = new double[places.length];
        dirichlet = new boolean[places.length];
        for (int end = 0; end < places.length; end++) {
            dirichlet[end] = conditions[end].isDirichlet();
        }
        moving = !problem.isSteady()
                && Stream.of(conditions)
                        .anyMatch(each -> each.value().dependsOnTime()
                                || each.before().dependsOnTime()
                                || each.after().dependsOnTime());
        moveTo(moving ? problem.endTime() : 0);
    }

    public int count() {
        return places.length;
    }

    public boolean isMoving() {
        return moving;
    }

    public boolean isDirichlet(int end) {
        return dirichlet[end];
    }

    public void moveTo(double t) {
        for (int end = 0; end < places.length; end++) {
            value[end] = checked(conditions[end].value(), end, t);
            before[end] = end == 0 ? 0 : checked(conditions[end].before(), end, t);
            after[end] = end == places.length - 1 ? 0 : checked(conditions[end].after(), end, t);
            if (own && value[end] == 0 && before[end] == 0 && after[end] == 0) {
                throw new TermException(term(end), 0, places[end], t, "a condition in which u or u_x has some weight");
            }
        }
    }

    public double datum(int end, double t) {
        return checked(conditions[end].datum(), end, t);
    }

    private double checked(Field field, int end, double t) {
        double found = field.at(places[end], 0, t);
        TermChecks.require(term(end), found, places[end], t);
        return found;
    }

    private Term term(int end) {
        return end == 0 ? Term.LEFT : end == places.length - 1 ? Term.RIGHT : Term.INTERFACE;
    }
}
