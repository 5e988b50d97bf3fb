/** An MCP server that is a client of the API, and so can do no more than its token. */
@NullMarked
package dev.xsr.cli.mcp;

import org.jspecify.annotations.NullMarked;
