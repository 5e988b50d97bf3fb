/** The local stack: the real handlers behind the template's routes, queues and schedules. */
@NullMarked
package dev.xsr.cli.local;

import org.jspecify.annotations.NullMarked;
