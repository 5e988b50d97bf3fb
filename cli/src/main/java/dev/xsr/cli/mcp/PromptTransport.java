package dev.xsr.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.json.Json;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerTransport;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import reactor.core.publisher.Mono;

/**
 * Writes each answer before the next request is read. The SDK's own transport writes from a thread
 * that drops what it still holds when the input ends.
 */
record PromptTransport(McpServerTransport stdio, OutputStream out) implements McpServerTransport {
  @Override
  public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
    return Mono.fromRunnable(() -> write(Json.write(message) + "\n"));
  }

  @Override
  public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
    return stdio.unmarshalFrom(data, type);
  }

  @Override
  public Mono<Void> closeGracefully() {
    return stdio.closeGracefully();
  }

  private synchronized void write(String line) {
    try {
      out.write(line.getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
