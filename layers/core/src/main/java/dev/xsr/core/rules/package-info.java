/** X's rule language: a parser, the queries that it yields, and an index of many queries. */
@NullMarked
package dev.xsr.core.rules;

import org.jspecify.annotations.NullMarked;
