package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr erase}. */
@Command(name = "erase", hidden = true)
public final class EraseCommand {}
