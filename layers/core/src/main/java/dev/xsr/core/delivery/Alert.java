package dev.xsr.core.delivery;

/**
 * Something that the customer is told once.
 *
 * @param kind {@code urgent_cap} or {@code spike}
 * @param tweetId the post that set it off, beside which its deliveries are recorded
 */
public record Alert(String kind, String message, String tweetId) {}
