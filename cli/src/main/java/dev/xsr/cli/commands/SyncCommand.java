package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr sync}. */
@Command(name = "sync", hidden = true)
public final class SyncCommand {}
