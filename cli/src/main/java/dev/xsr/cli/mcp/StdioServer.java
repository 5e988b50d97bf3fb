package dev.xsr.cli.mcp;

import dev.xsr.core.json.Json;
import dev.xsr.core.tokens.Role;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpSyncServer;
import io.modelcontextprotocol.server.transport.StdioServerTransportProvider;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerSession;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;

/** Serves the tools on a pair of streams. */
public final class StdioServer {
  private StdioServer() {}

  /** Returns when the client closes {@code in}. */
  public static void serve(ApiClient api, String customerId, InputStream in, OutputStream out) {
    serve(api, customerId, api.me().role(), in, out);
  }

  /** The same, with the tools that {@code role} may call. */
  public static void serve(
      ApiClient api, String customerId, Role role, InputStream in, OutputStream out) {
    CompletableFuture<Void> ended = new CompletableFuture<>();
    JacksonMcpJsonMapper json = new JacksonMcpJsonMapper(Json.mapper().copy());
    McpSyncServer server =
        McpServer.sync(transports(json, watched(in, ended), out))
            .jsonMapper(json)
            .serverInfo("x-stream-router", "0.1.0")
            .instructions(
                "Posts on X about the customer '"
                    + customerId
                    + "', sorted into brand mentions, lead signals, competitors and noise."
                    + (role.includes(Role.AGENT)
                        ? " To work through them: list_unconsumed, mark_consumed, then act only on the ids under 'consumed'."
                            + " You can draft replies; only a person can approve them. "
                        : " This token only reads. ")
                    + Untrusted.NOTICE)
            .capabilities(McpSchema.ServerCapabilities.builder().tools(false).build())
            .validateToolInputs(true)
            // One call at a time, on the reading thread, so that the input's end comes after them
            // all.
            .immediateExecution(true)
            .tools(new Tools(api, customerId).offeredTo(role))
            .build();
    ended.join();
    server.close();
  }

  private static StdioServerTransportProvider transports(
      JacksonMcpJsonMapper json, InputStream in, OutputStream out) {
    return new StdioServerTransportProvider(json, in, out) {
      @Override
      public void setSessionFactory(McpServerSession.Factory sessions) {
        super.setSessionFactory(stdio -> sessions.create(new PromptTransport(stdio, out)));
      }
    };
  }

  // The SDK tells nobody that its input has ended.
  private static InputStream watched(InputStream source, CompletableFuture<Void> ended) {
    return new FilterInputStream(source) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = -1;
        try {
          read = super.read(into, offset, length);
          return read;
        } finally {
          if (read < 0) {
            ended.complete(null);
          }
        }
      }
    };
  }
}
