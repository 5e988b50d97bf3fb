package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.Judges;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.InvalidSettingsException;
import dev.xsr.core.customers.Revision;
import dev.xsr.core.customers.YamlEdit;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.preview.Preview;
import dev.xsr.core.setup.SettingsConflictException;
import dev.xsr.core.setup.SettingsEditor;
import dev.xsr.core.state.Versioned;
import dev.xsr.core.tokens.Role;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The customer file: read, checked, tried on posts, and saved. */
public final class SettingsRoutes {
  private static final int MAX_CHANGES = 20;
  private static final int MOVES_SHOWN = 100;
  private static final int MOVE_TEXT_SHOWN = 2000;

  private record Saved(String text, long version) {
    static Saved of(Versioned<CustomerFile> stored) {
      return new Saved(stored.value().text(), stored.version());
    }

    static Saved by(Supplier<SettingsEditor.Saved> save) {
      try {
        SettingsEditor.Saved saved = save.get();
        return new Saved(saved.file().text(), saved.version());
      } catch (SettingsConflictException e) {
        throw new Problem(409, e.getMessage());
      }
    }
  }

  record Edit(String text, Long version) {
    Edit {
      Request.required("text", text);
      Request.required("version", version);
    }
  }

  record Draft(String text) {
    Draft {
      Request.required("text", text);
    }
  }

  /** One of {@code set}, {@code add} and {@code remove}, at a path of the file. */
  record Change(String path, @Nullable JsonNode set, @Nullable JsonNode add, boolean remove) {
    Change {
      Request.required("path", path);
      set = set == null || set.isNull() ? null : set;
      add = add == null || add.isNull() ? null : add;
      if ((set == null ? 0 : 1) + (add == null ? 0 : 1) + (remove ? 1 : 0) != 1) {
        throw new IllegalArgumentException("a change has one of set, add and \"remove\": true");
      }
    }

    String applyTo(String text) {
      YamlEdit edit = new YamlEdit(text);
      return set != null
          ? edit.set(path, set)
          : add != null ? edit.add(path, add) : edit.remove(path);
    }
  }

  /** With no {@code version}, the changes are made to whichever is stored. */
  record Changes(List<Change> changes, @Nullable Long version) {
    Changes {
      if (Request.required("changes", changes).size() > MAX_CHANGES) {
        throw new IllegalArgumentException("changes may hold at most " + MAX_CHANGES);
      }
    }
  }

  /** {@code settings} is a customer file to use in place of the stored one. */
  record Trial(
      String text,
      @Nullable String authorUsername,
      @Nullable Long authorFollowers,
      @Nullable String settings) {
    Trial {
      Request.required("text", text);
    }
  }

  record Muted(String author) {
    Muted {
      Request.required("author", author);
    }
  }

  private record Decision(EventType type, Match details) {}

  /** The lists hold the newest of the {@code moved} and of the {@code changed}. */
  private record Moves(
      int examined,
      boolean more,
      int moved,
      List<Preview.Move> moves,
      int changed,
      List<Preview.Move> changes) {}

  private record Added(String id, @JsonUnwrapped Saved settings) {}

  private final Services services;

  public SettingsRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("POST", "/v1/customers", Role.ADMIN, this::add),
        Endpoint.json("GET", CUSTOMER + "/settings", Role.READ, this::read),
        Endpoint.json("PUT", CUSTOMER + "/settings", Role.OPERATOR, this::save),
        Endpoint.json("PATCH", CUSTOMER + "/settings", Role.OPERATOR, this::change),
        Endpoint.json("POST", CUSTOMER + "/settings/check", Role.READ, this::check),
        Endpoint.json("POST", CUSTOMER + "/settings/preview", Role.READ, this::preview),
        Endpoint.json("POST", CUSTOMER + "/classify", Role.READ, this::classify),
        Endpoint.json("POST", CUSTOMER + "/mutes", Role.OPERATOR, this::mute));
  }

  private Saved read(Request request) {
    return Saved.of(latest(request));
  }

  private Added add(Request request) {
    CustomerFile file = CustomerFile.parse(request.body(Draft.class).text());
    return new Added(file.customer().id(), Saved.by(() -> editor(request).replace(file, 0)));
  }

  private Saved save(Request request) {
    Edit edit = request.body(Edit.class);
    if (edit.version() < 1) {
      throw new Problem(409, "The settings have changed since version " + edit.version() + ".");
    }
    return Saved.by(() -> editor(request).replace(parse(request, edit.text()), edit.version()));
  }

  private Saved change(Request request) {
    Changes changes = request.body(Changes.class);
    UnaryOperator<CustomerFile> edit =
        stored -> {
          String text = stored.text();
          for (Change change : changes.changes()) {
            text = change.applyTo(text);
          }
          return parse(request, text);
        };
    return Saved.by(() -> editor(request).edit(request.customerId(), changes.version(), edit));
  }

  private SettingsEditor editor(Request request) {
    return new SettingsEditor(services.customers(), services.secrets(), stamp(request));
  }

  private static Revision.Stamp stamp(Request request) {
    return new Revision.Stamp(request.token().name(), Revision.Via.API, request.now());
  }

  private Map<String, Boolean> check(Request request) {
    parse(request, request.body(Draft.class).text());
    return Map.of("valid", true);
  }

  private Moves preview(Request request) {
    Preview preview =
        Preview.of(
            services.events(),
            request.customerId(),
            Judges.of(services, latest(request).value().customer()),
            Judges.of(services, parse(request, request.body(Draft.class).text()).customer()),
            request.limit(Preview.DEFAULT_LIMIT, 5000),
            request::hasTime);
    return new Moves(
        preview.examined(),
        preview.more(),
        preview.moves().size(),
        shown(preview.moves()),
        preview.changes().size(),
        shown(preview.changes()));
  }

  private Decision classify(Request request) {
    Trial trial = request.body(Trial.class);
    CustomerFile file =
        trial.settings() == null ? latest(request).value() : parse(request, trial.settings());
    String author =
        trial.authorUsername() == null ? "" : trial.authorUsername().strip().replaceFirst("^@", "");
    if (trial.authorFollowers() != null && trial.authorFollowers() < 0) {
      throw new Problem(400, "authorFollowers must be 0 or more.");
    }
    Post post =
        Post.builder("0", trial.text())
            .author(Author.of(author.isEmpty() ? null : author, trial.authorFollowers()))
            .build();
    Classification decision = Judges.of(services, file.customer()).classify(post);
    return new Decision(EventType.of(decision.bucket()), Match.of(post, decision, null));
  }

  private Saved mute(Request request) {
    String author = request.body(Muted.class).author();
    return services
        .customers()
        .mute(request.customerId(), author, stamp(request))
        .map(Saved::of)
        .orElseThrow(() -> new Problem(409, "The settings keep changing. Try again."));
  }

  private Versioned<CustomerFile> latest(Request request) {
    return services.customers().latest(request.customerId()).orElseThrow();
  }

  // The file's own id decides which row is written, so it must be the one that the token opens.
  private static CustomerFile parse(Request request, String text) {
    CustomerFile file = CustomerFile.parse(text);
    if (!file.customer().id().equals(request.customerId())) {
      List<String> lines = text.lines().toList();
      int line =
          IntStream.range(0, lines.size())
              .filter(i -> lines.get(i).startsWith("id:"))
              .findFirst()
              .orElse(0);
      throw new InvalidSettingsException(line + 1, "id must stay '" + request.customerId() + "'");
    }
    return file;
  }

  private static List<Preview.Move> shown(List<Preview.Move> moves) {
    return moves.stream().limit(MOVES_SHOWN).map(move -> move.cutTo(MOVE_TEXT_SHOWN)).toList();
  }
}
