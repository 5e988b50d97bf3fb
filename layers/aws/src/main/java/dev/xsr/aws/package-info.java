/** The router's ports on AWS, wired from a function's environment. */
@NullMarked
package dev.xsr.aws;

import org.jspecify.annotations.NullMarked;
