package dev.xsr.core;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks what is public only so that the router's other packages can use it. It is not offered to
 * other programs, and may change or go in any release.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
public @interface Internal {}
