package dev.layerbench.benchmarks.internal.jar;

import dev.layerbench.benchmarks.internal.fork.AllocationMeter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Puts calls to the {@link AllocationMeter} into the loops that JMH generated. All of them lie outside the readings of
 * the clock, and the user's own classes are not touched.
 */
public final class Metering extends ClassVisitor {
    /** The name of a loop's method, with the benchmark's as its group. */
    public static final Pattern LOOP = Pattern.compile("(.+)_(?:thrpt|avgt|sample|ss)_jmhStub");
    /** The JVM may allocate this much in an iteration as it swaps compiled code, and the meter counts that too. */
    public static final double FOREIGN_BYTES = 256;

    private static final String METER = Type.getInternalName(AllocationMeter.class);
    private static final int RAW_RESULTS_ARGUMENT = 1;

    private Metering(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    static byte[] apply(byte[] generatedClass) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        ClassFiles.reader(generatedClass).accept(new Metering(writer), 0);
        return ClassFiles.withVersionOf(generatedClass, writer.toByteArray());
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
        Matcher loop = LOOP.matcher(name);
        return loop.matches() ? new Loop(next, loop.group(1)) : next;
    }

    /** The loop around one benchmark method. */
    private static final class Loop extends MethodVisitor {
        private final String benchmark;

        Loop(MethodVisitor next, String benchmark) {
            super(Opcodes.ASM9, next);
            this.benchmark = benchmark;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            super.visitLdcInsn(benchmark);
            callMeter("begin", "(Ljava/lang/String;)V");
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            boolean fixture = owner.endsWith("_jmhType") && !name.equals(benchmark);
            boolean leftOut = fixture || owner.endsWith("/SampleBuffer");
            if (leftOut) {
                callMeter("pause", "()V");
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
            if (leftOut) {
                callMeter("resume", "()V");
            }
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.RETURN) {
                super.visitVarInsn(Opcodes.ALOAD, RAW_RESULTS_ARGUMENT);
                callMeter("end", "(Ljava/lang/Object;)V");
            }
            super.visitInsn(opcode);
        }

        private void callMeter(String method, String descriptor) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, METER, method, descriptor, false);
        }
    }
}
