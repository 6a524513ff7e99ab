package dev.layerbench.benchmarks.internal.process;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * The variables by which a hook's git, or an outer Maven, points at the user's repository. Every {@code GIT_} variable
 * counts unless it is known to be harmless, so one that a later git adds is covered too.
 */
final class RepositoryVariables {
    /** These say who the user is, where git and its global settings are, or how it reaches a server. */
    private static final Pattern HARMLESS = Pattern.compile("GIT_((SSH|SSL|HTTP|PROXY|TRACE|AUTHOR|COMMITTER|LFS).*"
            + "|CONFIG_(GLOBAL|SYSTEM|NOSYSTEM)|EXEC_PATH|ASKPASS|TERMINAL_PROMPT|ALLOW_PROTOCOL|NO_LAZY_FETCH"
            + "|CEILING_DIRECTORIES|DISCOVERY_ACROSS_FILESYSTEM|USERNAME|PASSWORD|TOKEN|COMMIT|BRANCH|URL)");

    private static final Set<String> OTHERS = Set.of("MAVEN_BASEDIR", "MAVEN_PROJECTBASEDIR", "PWD", "OLDPWD");

    private RepositoryVariables() {}

    static boolean contains(String name) {
        return OTHERS.contains(name)
                || (name.startsWith("GIT_") && !HARMLESS.matcher(name).matches());
    }
}
