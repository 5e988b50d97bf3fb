package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr token}. */
@Command(name = "token", hidden = true)
public final class TokenCommand {}
