package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr destination}. */
@Command(name = "destination", hidden = true)
public final class DestinationCommand {}
