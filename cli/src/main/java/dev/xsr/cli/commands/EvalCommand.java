package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr eval}. */
@Command(name = "eval", hidden = true)
public final class EvalCommand {}
