/** Posting a reply through X's API or Xquik's, and signing in to X. */
@NullMarked
package dev.xsr.providers.replying;

import org.jspecify.annotations.NullMarked;
