package dev.layerbench.benchmarks.internal.git;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lines of commits in a repository. */
public record Ancestry(Git git) {
    /** Returns the commit of a ref, or throws with what it was given for. */
    public String resolve(String role, String ref) {
        return (ref.contains("...") ? Optional.of(git.baseline(ref)) : git.commit(ref))
                .orElseThrow(() -> new IllegalArgumentException(role + " is '" + ref
                        + "', which is no commit of a git repository at " + git.directory()
                        + (git.commit("origin/" + ref).isPresent()
                                ? "; there is origin/" + ref
                                : git.isShallow() ? "; the clone is shallow, so run git fetch --unshallow" : "")));
    }

    /** Returns the commits from an ancestor to its descendant, both included, along first parents wherever those lead to it. */
    public List<String> line(String from, String to) {
        Map<String, List<String>> parents = new HashMap<>();
        git.ask("rev-list", "--ancestry-path", "--parents", from + ".." + to, "--")
                .orElse("")
                .lines()
                .map(line -> List.of(line.split(" ", -1)))
                .forEach(line -> parents.put(line.get(0), line.subList(1, line.size())));
        if (!parents.containsKey(to)) {
            throw new IllegalArgumentException(
                    from.equals(to)
                            ? "--good and --bad are the same commit"
                            : git.ask("merge-base", "--is-ancestor", to, from).isPresent()
                                    ? "--good is later than --bad; to find a commit that made it faster, swap them and add --faster"
                                    : "--good is no ancestor of --bad"
                                            + (git.isShallow()
                                                    ? " in this shallow clone; run git fetch --unshallow"
                                                    : "; --good GOOD...BAD is their merge base"));
        }
        List<String> line = new ArrayList<>(List.of(to));
        for (String commit = to; !commit.equals(from); line.add(commit)) {
            commit = parents.getOrDefault(commit, List.of()).stream()
                    .filter(parent -> parent.equals(from) || parents.containsKey(parent))
                    .findFirst()
                    .orElseThrow();
        }
        Collections.reverse(line);
        return line;
    }

    /** Returns the line of each branch that a merge brought to one of its parents, from where it left. None for another commit. */
    public List<List<String>> branches(String merge, String parent) {
        return git.ask("rev-parse", merge + "^@")
                .orElse("")
                .lines()
                .filter(tip -> !tip.equals(parent))
                .flatMap(
                        tip -> git
                                .ask("merge-base", parent, tip)
                                .filter(base -> !base.equals(tip))
                                .map(base -> line(base, tip))
                                .stream())
                .toList();
    }
}
