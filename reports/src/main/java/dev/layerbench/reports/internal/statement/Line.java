package dev.layerbench.reports.internal.statement;

import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.reports.internal.math.Formula;
import dev.layerbench.reports.internal.math.Symbols;
import java.util.ArrayList;
import java.util.List;

/** Builds one line of words and formulas. */
final class Line {
    private final List<Text> spans = new ArrayList<>();

    static Line of(String words) {
        return new Line().add(words);
    }

    static Line of(Formula formula) {
        return new Line().add(formula);
    }

    static Line equation(Formula left, Formula right) {
        return of(left.then(Symbols.EQUALS, right));
    }

    Line add(String words) {
        spans.add(Text.of(words));
        return this;
    }

    Line add(Formula formula) {
        spans.add(formula.text());
        return this;
    }

    List<Text> spans() {
        return List.copyOf(spans);
    }
}
