package dev.xsr.core.text;

/** A run of tokens: {@code from} is the first, and {@code to} the one after the last. */
public record Span(int from, int to) {}
