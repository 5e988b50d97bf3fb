/** Which of a customer's sources and destinations are failing, and what else needs a person. */
@NullMarked
package dev.xsr.core.health;

import org.jspecify.annotations.NullMarked;
