/**
 * A customer's settings: their shape, their file and their storage. Each section is a record whose
 * constructor fills in defaults and throws IllegalArgumentException for a wrong value.
 */
@NullMarked
package dev.xsr.core.customers;

import org.jspecify.annotations.NullMarked;
