/** The function that polls providers, watches for silence and sweeps after erasures. */
@NullMarked
package dev.xsr.poller;

import org.jspecify.annotations.NullMarked;
