package dev.xsr.core.state;

/** A stored value and how many times its row has been written. */
public record Versioned<T>(T value, long version) {}
