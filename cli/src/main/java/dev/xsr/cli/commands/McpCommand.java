package dev.xsr.cli.commands;

import picocli.CommandLine.Command;

/** {@code xsr mcp}. */
@Command(name = "mcp", hidden = true)
public final class McpCommand {}
