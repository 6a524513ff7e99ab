package dev.layerbench.benchmarks.internal.jar;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The bytecode of a method, in a form that differs only if the method's own source does. */
public final class MethodCode {
    private MethodCode() {}

    /** Returns true if two class paths differ in a method, named as {@code package.Class.method}, or in one of its overloads. */
    public static boolean differs(List<Path> one, List<Path> other, String method) {
        return !Arrays.equals(of(one, method), of(other, method));
    }

    /** The method is copied into an empty class, so that its constants are numbered afresh. */
    private static byte[] of(List<Path> classPath, String method) {
        int dot = method.lastIndexOf('.');
        ClassWriter alone = new ClassWriter(0);
        alone.visit(Opcodes.V17, 0, "Alone", null, "java/lang/Object", null);
        ClassVisitor filter = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String signature,
                    String @Nullable [] exceptions) {
                return name.equals(method.substring(dot + 1))
                        ? alone.visitMethod(access, name, descriptor, null, null)
                        : null;
            }
        };
        ClassPaths.find(classPath, method.substring(0, dot).replace('.', '/') + ".class")
                .ifPresent(bytes ->
                        ClassFiles.reader(bytes).accept(filter, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
        return alone.toByteArray();
    }
}
