package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr stream}. */
@Command(name = "stream", hidden = true)
public final class StreamCommand {}
