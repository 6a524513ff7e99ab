package dev.layerbench.verification.internal.printed;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What stands over a column.
 *
 * @param key the sizes or the parameters that it gives
 * @param words those of its own cell, in the lowest line that has any
 * @param name the words of the lines above that, which it may share with other columns
 * @param keyed whether the key is in its own cell, and not in one that spans it
 * @param token where it stands, for a refusal
 */
record Head(Key key, List<Token> words, List<Token> name, boolean keyed, Token token) {
    static Head of(Key key, Token token) {
        return new Head(key, List.of(), List.of(), true, token);
    }

    static Head blank(Token place) {
        return new Head(Key.EMPTY, List.of(), List.of(), false, place);
    }

    /** Returns this with a lower line's words. Unless they are its {@code own}, they span it from a column on its left. */
    Head withWords(List<Token> lower, boolean own) {
        List<Token> above = Stream.of(name, words, own ? List.<Token>of() : lower)
                .flatMap(List::stream)
                .toList();
        return lower.isEmpty() ? this : new Head(key, own ? lower : List.of(), above, keyed, token);
    }

    Head withKey(Head other, boolean own) {
        return new Head(key.with(other.key), words, name, keyed || own, key.equals(Key.EMPTY) ? other.token : token);
    }

    boolean says(Role role) {
        return words.stream().anyMatch(word -> word.role() == role);
    }

    /** Returns true if a head that it shares with others, such as "order" over "L2" and "max", says so. */
    boolean sharesWord(Role role) {
        return !words.isEmpty() && name.stream().anyMatch(word -> word.role() == role);
    }

    /** Returns the size or the parameter that its words name, if they name nothing else. */
    Optional<Role> label() {
        return words.stream()
                .map(Token::role)
                .filter(role -> role.isSize() || role.isParameter() || role == Role.NAME)
                .min(Comparator.comparing((Role role) -> role == Role.NAME).thenComparing(role -> !role.isSize()))
                .filter(role -> !keyed
                        || (role.isSize() && key.only(Role::isSize).values().isEmpty()))
                .filter(any -> !says(Role.ERROR) && !says(Role.ORDER))
                .filter(role -> role != Role.NAME || words.size() == 1);
    }

    /** A phrase such as "cells N and time step dt" names sizes, and no time that was taken. */
    boolean isUnread() {
        return words.stream()
                        .noneMatch(word ->
                                keyed && (word.role().isSize() || word.text().matches("(?i)steps?")))
                && (says(Role.UNREAD) || sharesWord(Role.UNREAD))
                && !says(Role.ORDER)
                && words.stream().noneMatch(word -> word.text().matches("(?i)err.*"));
    }

    /** Returns its words, but for those of a size, a parameter or an order. */
    String title() {
        return Stream.concat(name.stream(), words.stream())
                .filter(word -> word.role().isPlainWord() || word.role() == Role.ERROR)
                .map(Token::text)
                .collect(Collectors.joining(" "));
    }
}
