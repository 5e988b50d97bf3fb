/** The local end of a browser sign-in. */
@NullMarked
package dev.xsr.cli.auth;

import org.jspecify.annotations.NullMarked;
