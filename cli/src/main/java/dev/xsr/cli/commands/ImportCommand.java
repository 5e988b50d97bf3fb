package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr import}. */
@Command(name = "import", hidden = true)
public final class ImportCommand {}
