/** Sending to, consuming from and repairing SQS queues. */
@NullMarked
package dev.xsr.aws.queues;

import org.jspecify.annotations.NullMarked;
