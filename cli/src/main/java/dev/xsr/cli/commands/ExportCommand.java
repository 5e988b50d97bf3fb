package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr export}. */
@Command(name = "export", hidden = true)
public final class ExportCommand {}
