package dev.layerbench.core.internal.kernel;

/**
 * Whether the Vector API can be used. A JVM that is given {@code --add-modules jdk.incubator.vector} prints a warning that no
 * flag turns off. So the launcher exports {@code jdk.internal.module} instead, and the module is added on first use, in the way that
 * the JVM adds one for an agent.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    static final boolean IS_AVAILABLE = ModuleLayer.boot().findModule(NAME).isPresent() || add();

    private VectorModule() {}

    private static boolean add() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException notExported) {
            return false;
        }
    }
}
