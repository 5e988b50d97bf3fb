package dev.xsr.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Shortens an ONNX model, which is a protocol buffer whose nodes stand in the order of work. */
final class Graphs {
  // Field numbers of onnx.proto.
  private static final int MODEL_GRAPH = 7;
  private static final int GRAPH_NODE = 1;
  private static final int GRAPH_OUTPUT = 12;
  private static final int NODE_OUTPUT = 2;
  private static final int VALUE_NAME = 1;

  private static final int VARINT = 0;
  private static final int LENGTH_DELIMITED = 2;

  /** One field of a message: all of its bytes, and those of its value alone. */
  private record Field(int number, ByteBuffer whole, ByteBuffer value) {}

  private Graphs() {}

  /** The model up to the node that makes the value {@code name}, with that as its one output. */
  static byte[] endingAt(byte[] model, String name) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(model.length);
    for (Field field : fields(ByteBuffer.wrap(model))) {
      if (field.number() == MODEL_GRAPH) {
        writeField(out, MODEL_GRAPH, graphEndingAt(field.value(), name));
      } else {
        copy(out, field);
      }
    }
    return out.toByteArray();
  }

  private static ByteArrayOutputStream graphEndingAt(ByteBuffer graph, String name)
      throws IOException {
    ByteArrayOutputStream nameBytes = new ByteArrayOutputStream();
    nameBytes.writeBytes(name.getBytes(UTF_8));
    ByteBuffer wanted = ByteBuffer.wrap(nameBytes.toByteArray());
    ByteArrayOutputStream out = new ByteArrayOutputStream(graph.remaining());
    boolean reached = false;
    for (Field field : fields(graph)) {
      if (field.number() == GRAPH_NODE && !reached) {
        copy(out, field);
        reached =
            fields(field.value()).stream()
                .anyMatch(part -> part.number() == NODE_OUTPUT && part.value().equals(wanted));
      } else if (field.number() != GRAPH_NODE && field.number() != GRAPH_OUTPUT) {
        copy(out, field);
      }
    }
    if (!reached) {
      throw new IOException("the model has no value called " + name);
    }
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    writeField(output, VALUE_NAME, nameBytes);
    writeField(out, GRAPH_OUTPUT, output);
    return out;
  }

  private static List<Field> fields(ByteBuffer message) throws IOException {
    List<Field> fields = new ArrayList<>();
    ByteBuffer in = message.slice();
    while (in.hasRemaining()) {
      int start = in.position();
      int tag = (int) readVarint(in);
      if ((tag & 7) != VARINT && (tag & 7) != LENGTH_DELIMITED) {
        throw new IOException("the model has a field of an unexpected kind");
      }
      long first = readVarint(in);
      ByteBuffer value = in.slice(in.position(), (tag & 7) == VARINT ? 0 : (int) first);
      in.position(in.position() + value.remaining());
      fields.add(new Field(tag >>> 3, in.slice(start, in.position() - start), value));
    }
    return fields;
  }

  private static long readVarint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private static void writeField(ByteArrayOutputStream out, int number, ByteArrayOutputStream value)
      throws IOException {
    writeVarint(out, (number << 3) | LENGTH_DELIMITED);
    writeVarint(out, value.size());
    value.writeTo(out);
  }

  private static void writeVarint(ByteArrayOutputStream out, int value) {
    int rest = value;
    for (; rest > 0x7F; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  private static void copy(ByteArrayOutputStream out, Field field) {
    ByteBuffer bytes = field.whole();
    out.write(bytes.array(), bytes.arrayOffset(), bytes.remaining());
  }
}
