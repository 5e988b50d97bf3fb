package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr backfill}. */
@Command(name = "backfill", hidden = true)
public final class BackfillCommand {}
