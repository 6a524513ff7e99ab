package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.verification.study.Measure;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** How one kind of result is shown. */
public interface View<T> {
    /** Returns the result as a document; a brief one is for a terminal, and leaves out long tables and figures. */
    Document document(T result, boolean brief);

    /** Hands over a header and then each row, for CSV. */
    void rows(T result, Consumer<List<?>> out);

    /** Returns the method for a result that has no field for it, if one method covers all of it. */
    default Optional<Object> method(T result) {
        return Optional.empty();
    }

    /** Returns how errors are measured, for a result that has no field for it, if one measure covers all of it. */
    default Optional<Measure> measure(T result) {
        return Optional.empty();
    }
}
