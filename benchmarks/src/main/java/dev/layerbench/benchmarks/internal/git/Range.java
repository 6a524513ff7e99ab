package dev.layerbench.benchmarks.internal.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The commits from a baseline to a candidate. */
public record Range(Git git, String baseline, String candidate) {
    /** Anywhere in a message: a squash leaves the lines of its commits in the middle, indented or as a list. */
    private static final Pattern ACCEPTANCE = Pattern.compile("(?im)^[\\h*-]*Accept-Slowdown\\h*:\\h*(\\S.*?)\\h*$");

    public static final int SHORT_HASH = 7;

    /** Returns the expressions of the {@code Accept-Slowdown} lines, and tells {@code warn} of any that is none. */
    public List<String> acceptedSlowdowns(Consumer<String> warn) {
        List<String> accepted = new ArrayList<>();
        for (String commit :
                git.askList("log", "-z", "--no-show-signature", "--format=%H%n%B", baseline + ".." + candidate)) {
            for (MatchResult line : ACCEPTANCE.matcher(commit).results().toList()) {
                try {
                    accepted.add(Pattern.compile(line.group(1)).pattern());
                } catch (PatternSyntaxException e) {
                    // A message cannot be mended once it is pushed, so this must not stop the gate.
                    warn.accept("commit " + commit.substring(0, SHORT_HASH) + " accepts '" + line.group(1)
                            + "', which is no regular expression and accepts nothing");
                }
            }
        }
        return accepted;
    }

    /** Returns true if a message accepts the slowdown of what {@code finds} says that its expression finds. */
    public static boolean accepts(String message, Predicate<String> finds) {
        return ACCEPTANCE.matcher(message).results().anyMatch(line -> {
            try {
                return finds.test(line.group(1));
            } catch (IllegalArgumentException noExpression) {
                return false;
            }
        });
    }

    /** Returns a warning if the baseline has commits that the candidate lacks. */
    public Optional<String> divergence(String ref) {
        if (git.ask("merge-base", "--is-ancestor", baseline, candidate).isPresent()) {
            return Optional.empty();
        }
        if (git.isShallow() && git.ask("merge-base", baseline, candidate).isEmpty()) {
            return Optional.of("this shallow clone does not show that the baseline " + ref
                    + " is an ancestor of the candidate, nor every commit between them; run git fetch --unshallow");
        }
        return Optional.of("the baseline " + ref + " is not an ancestor of the candidate, so what it has gained since"
                + " they parted counts against the candidate; --baseline " + ref + "...HEAD is their merge base");
    }
}
