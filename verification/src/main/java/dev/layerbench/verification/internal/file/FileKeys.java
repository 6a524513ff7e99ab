package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.Suggestion;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tomlj.TomlTable;

/** The keys that a problem file may have, and the advice for any other. */
record FileKeys(TomlFile file, boolean plane) {
    private static final List<String> KEYS = List.of(
            "equation",
            "domain",
            "breaks",
            "T",
            "left",
            "right",
            "initial",
            "exact",
            "manufacture",
            "interface",
            "guess",
            "where");

    /** The further keys of two dimensions. */
    static final List<String> OF_PLANE = List.of("bottom", "top", "boundary");

    /** The tables other than {@code [where]}, each with its keys. */
    private static final Map<String, List<String>> TABLES = Map.of(
            "claim", List.of("bound", "assume", "norm"),
            "error", List.of("against", "norm", "points", "levels", "relative"),
            "mesh", List.of("points", "cells", "nodes", "monitor"),
            "time", List.of("points", "cells", "nodes"),
            "scheme", List.of("space", "time", "slopes", "richardson", "row", "degree", "quadrature", "delta"));

    /** Returns those that stand above the first table. */
    List<String> outermost() {
        return plane ? Stream.concat(KEYS.stream(), OF_PLANE.stream()).toList() : KEYS;
    }

    void requireKnown() {
        for (String key : file.toml.keySet()) {
            Place place = file.place(file.toml, key);
            if (key.matches("equations|equation_?\\d")) {
                throw new Refusal(
                        place, "a system is a list under the one key equation, as in equation = [\"...\", \"...\"]");
            } else if (key.equals("mesh") && plane && (file.toml.contains("mesh.x") || file.toml.contains("mesh.y"))) {
                requireBothMeshes();
            } else if (TABLES.containsKey(key) && !(key.equals("time") && !file.toml.isTable(key))) {
                requireKeys(key, key);
            } else if (!outermost().contains(key)) {
                String nearest = key.length() > 1 || key.equals("t")
                        ? advice(
                                key,
                                Stream.concat(outermost().stream(), TABLES.keySet().stream())
                                        .toList())
                        : "";
                throw new Refusal(
                        Place.of(place.line(), ""),
                        "unknown key '" + key + "'"
                                + (nearest.isEmpty()
                                        ? "; the keys are " + String.join(", ", outermost())
                                                + ", and named formulas go under [where]"
                                        : nearest));
            }
        }
    }

    private void requireBothMeshes() {
        for (String key : table("mesh").keySet()) {
            if (!key.matches("[xy]")) {
                throw new Refusal(
                        place("mesh." + key),
                        "this key stands directly under [mesh], beside [mesh.x] and [mesh.y]; move it into those, or have one [mesh] for both directions");
            }
        }
        for (String name : List.of("mesh.x", "mesh.y")) {
            if (!file.toml.contains(name)) {
                throw new Refusal(
                        place(name.equals("mesh.x") ? "mesh.y" : "mesh.x"),
                        "[mesh.x] and [mesh.y] come together; add [" + name
                                + "], or have one [mesh] for both directions");
            }
            requireKeys(name, "mesh");
        }
    }

    /** A key within a table is written {@code table.key}. */
    Place place(String key) {
        return file.place(owner(key), last(key));
    }

    TomlTable owner(String key) {
        return key.contains(".") ? table(key.substring(0, key.lastIndexOf('.'))) : file.toml;
    }

    static String last(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    TomlTable table(String name) {
        if (!(file.toml.get(name) instanceof TomlTable table)) {
            throw new Refusal(
                    place(name),
                    "this must be a table: write [" + name + "] on a line of its own"
                            + (name.equals("mesh") ? ", or choose a built-in mesh with --mesh" : ""));
        }
        return table;
    }

    private void requireKeys(String name, String kind) {
        List<String> keys = TABLES.getOrDefault(kind, List.of());
        for (String key : table(name).keySet()) {
            if (!keys.contains(key)) {
                String advice = outermost().contains(key) ? "; move it above the first [table]" : advice(key, keys);
                throw new Refusal(
                        Place.of(file.place(table(name), key).line(), ""),
                        "unknown key '" + key + "' under [" + name + "]"
                                + (advice.isEmpty()
                                        ? "; its keys are " + String.join(", ", keys)
                                                + ", and named formulas go under [where]"
                                        : advice));
            }
        }
    }

    private static String advice(String key, List<String> expected) {
        return TABLES.entrySet().stream()
                .filter(table -> table.getValue().contains(key))
                .map(table -> "[" + table.getKey() + "]")
                .sorted()
                .reduce((one, other) -> one + " or " + other)
                .map(tables -> "; it belongs under " + tables)
                .orElseGet(() -> Suggestion.forName(key, expected));
    }
}
