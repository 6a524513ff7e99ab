package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.syntax.Signs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Undoes what editors and word processors do to a text file. */
public final class FileText {
    private static final Pattern RETURNS = Pattern.compile("\\r++\\n?");

    private FileText() {}

    /** Reads a file of at most {@code maxBytes}, or throws {@link IllegalArgumentException} with the cause. */
    public static String read(Path file, int maxBytes) {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + ": this is a folder; give a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the read is bounded as well.
            byte[] bytes = Files.size(file) > maxBytes ? null : in.readNBytes(maxBytes + 1);
            if (bytes == null || bytes.length > maxBytes) {
                throw new IllegalArgumentException(file + ": the file exceeds the size limit of "
                        + (maxBytes >= 1 << 20 ? (maxBytes >> 20) + " MB" : (maxBytes >> 10) + " KB"));
            }
            return decode(bytes);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException(file + ": permission denied", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and any other byte as Windows-1252. */
    public static String decode(byte[] bytes) {
        // A file starts with a mark or an ASCII character, so the first bytes tell the width and the order.
        if (bytes.length >= 4) {
            boolean little = (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0);
            boolean big = (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0;
            if (little || big) {
                boolean wide = little ? bytes[2] == 0 && bytes[3] == 0 : bytes[0] == 0 && bytes[1] == 0;
                return new String(bytes, Charset.forName((wide ? "UTF-32" : "UTF-16") + (little ? "LE" : "BE")));
            }
        }
        return mixed(ByteBuffer.wrap(bytes));
    }

    /** One stray byte, in a comment say, must not garble the UTF-8 around it. */
    private static String mixed(ByteBuffer bytes) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        CharBuffer text = CharBuffer.allocate(bytes.remaining());
        while (utf8.decode(bytes, text, true).isError()) {
            text.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
        }
        return text.flip().toString();
    }

    /** Makes line ends, spaces, dashes and quotation marks plain, and drops invisible marks and the fence of a pasted code block. Line numbers are kept. */
    public static String normalise(String text) {
        return Signs.plain(RETURNS.matcher(text)
                .replaceAll(run ->
                        "\n".repeat(run.group().endsWith("\n") ? 1 : run.group().length()))
                .replaceAll("[\\p{Cf}\\x1A]", "")
                .replaceAll("(?m)^```\\w*$", ""));
    }
}
