package dev.xsr.core.customers;

/** Where batches are delivered. */
public record Destination(String id) {}
