package dev.layerbench.reports.internal.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.layerbench.reports.internal.Kind;
import dev.layerbench.reports.internal.document.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A result as one flat table, with every digit. A number that does not exist is an empty cell. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@＝＋－＠]");

    private Csv() {}

    public static void write(Kind<?> kind, Object result, Writer out) throws IOException {
        try {
            kind.rows(result, row -> {
                try {
                    FORMAT.printRecord(out, row.stream().map(Csv::cell).toArray());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static @Nullable String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            // Unlike Double.toString, this spells a number the same way on every JDK.
            return Double.isFinite(number) ? NumberOutput.toString(number.doubleValue(), true) : null;
        }
        if (value == null || value instanceof Integer) {
            return Objects.toString(value, null);
        }
        // An apostrophe keeps a spreadsheet from running the text as a formula.
        String text = Text.oneLine(value.toString());
        return FORMULA.matcher(text).find() ? "'" + text : text;
    }
}
