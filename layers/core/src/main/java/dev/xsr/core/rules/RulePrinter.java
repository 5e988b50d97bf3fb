package dev.xsr.core.rules;

import static java.util.stream.Collectors.joining;

import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Prints one rule in a dialect, as a query that matches at least as much.
 *
 * <p>Negations are first pushed down to the single clauses, which X asks for anyway. Only AND and
 * OR are then above a clause, so loosening it can only loosen the whole. A clause that the dialect
 * lacks is printed as nothing, which stands for "every post": an AND goes on without it, and an OR
 * becomes nothing itself.
 */
final class RulePrinter {
  /** The codes that X lists, but for Chinese, which it lists only with a region. */
  private static final Set<String> LANGUAGES =
      Set.of(
          ("am ar bg bn ca cs da de el en es et eu fa fi fr gu hi hr hu hy in it iw ja ka kn ko lt"
                  + " lv ml mr nl no pl pt ro ru sk sl sr sv ta te th tr uk ur vi")
              .split(" "));

  private static final Pattern TAG = Pattern.compile("[#@$][\\p{L}\\p{M}\\p{N}_]+");
  private static final Pattern KEYWORD =
      Pattern.compile("(?!(?i:or|and|not)$)[\\p{L}\\p{M}\\p{N}\\p{So}\\p{Sk}\\u200d&&[^`^]]+");
  private static final Pattern ACCENT = Pattern.compile("[\\u0300-\\u036f]");

  /** What holds a piece together. */
  private enum Joint {
    NONE,
    AND,
    OR
  }

  /** What a piece asks of a post, from the least to the most. */
  private enum Demand {
    ONLY_ABSENCE,
    A_FILTER,
    STANDS_ALONE
  }

  private record Piece(String text, Joint joint, Demand demand) {
    String within(Joint outer) {
      return joint == Joint.NONE || joint == outer ? text : "(" + text + ")";
    }
  }

  private final Dialect dialect;
  private final Set<String> widened = new LinkedHashSet<>();

  RulePrinter(Dialect dialect) {
    this.dialect = dialect;
  }

  Dialect.Printed matching(Clause rule) {
    Piece whole =
        print(rule, false)
            .filter(piece -> piece.demand() == Demand.STANDS_ALONE)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        dialect.title()
                            + " lacks "
                            + String.join(", ", widened)
                            + ", and the rest would match nearly every post; add a keyword or"
                            + " account that every match must have"));
    return new Dialect.Printed(whole.text(), whole.within(Joint.AND), List.copyOf(widened));
  }

  Optional<String> excluding(Clause rule) {
    return print(rule, true).map(piece -> piece.within(Joint.AND));
  }

  private Optional<Piece> print(Clause clause, boolean negated) {
    if (clause instanceof Clause.Not not) {
      return print(not.negated(), !negated);
    }
    if (clause instanceof Clause.All all) {
      return join(negated ? Joint.OR : Joint.AND, each(all.parts(), negated));
    }
    if (clause instanceof Clause.Any any) {
      return join(negated ? Joint.AND : Joint.OR, each(any.parts(), negated));
    }
    if (clause instanceof Clause.Words words && !(words.query() instanceof Query.Url)) {
      return words(words, negated);
    }
    Clause.Operator operator =
        clause instanceof Clause.Words link
            ? new Clause.Operator("url", address(link.text()), link.query())
            : (Clause.Operator) clause;
    Demand demand =
        operator.query() instanceof Query.Filter ? Demand.A_FILTER : Demand.STANDS_ALONE;
    Optional<Piece> piece = operator(operator, negated).map(text -> single(text, negated, demand));
    if (piece.isEmpty()) {
      widened.add(sign(negated) + operator.name() + ":" + operator.value());
    }
    return piece;
  }

  /** A link as it was written, without any punctuation around it. */
  private static String address(Text link) {
    Token token = link.tokens().get(0);
    return link.source().substring(token.start(), token.end());
  }

  private List<Optional<Piece>> each(List<Clause> parts, boolean negated) {
    return parts.stream().map(part -> print(part, negated)).toList();
  }

  private Optional<Piece> join(Joint joint, List<Optional<Piece>> parts) {
    List<Piece> kept = parts.stream().flatMap(Optional::stream).toList();
    if (kept.isEmpty() || (joint == Joint.OR && kept.size() < parts.size())) {
      return Optional.empty();
    }
    if (kept.size() == 1) {
      return Optional.of(kept.get(0));
    }
    String text =
        kept.stream()
            .map(part -> part.within(joint))
            .collect(joining(joint == Joint.OR ? " OR " : " "));
    List<Demand> demands = kept.stream().map(Piece::demand).sorted().toList();
    Demand demand = demands.get(joint == Joint.OR ? 0 : demands.size() - 1);
    // X says that a negation cannot be used alone, and not whether one side of an OR is alone.
    if (joint == Joint.OR && demand == Demand.ONLY_ABSENCE) {
      widened.add("(" + text + ")");
      return Optional.empty();
    }
    return Optional.of(new Piece(text, joint, demand));
  }

  private Optional<Piece> words(Clause.Words words, boolean negated) {
    Text text = words.text();
    String source = text.source().strip();
    boolean tag = TAG.matcher(source).matches() && text.tags().size() == 1;
    String exact = tag ? source : words.quoted() ? quoted(source) : keyword(source);
    String near = words.slack() > 0 && text.tokens().size() > 1 && !tag ? "~" + words.slack() : "";
    if (dialect == Dialect.X_STREAM) {
      return Optional.of(single(exact + near, negated, Demand.STANDS_ALONE));
    }
    // A search takes "café" for "cafe" too, and would leave out both.
    boolean blurred =
        negated && ACCENT.matcher(Normalizer.normalize(source, Normalizer.Form.NFD)).find();
    if (blurred || !near.isEmpty()) {
      widened.add(sign(negated) + exact + near);
    }
    if (blurred) {
      return Optional.empty();
    }
    // Words near each other are all in the post; words that are not near are not adjacent either.
    return near.isEmpty() || negated
        ? Optional.of(single(exact, negated, Demand.STANDS_ALONE))
        : apart(text);
  }

  private Optional<Piece> apart(Text text) {
    List<String> words = new ArrayList<>(text.tags());
    for (Token token : text.tokens()) {
      if (token.kind() == Token.Kind.WORD || token.kind() == Token.Kind.EMOJI) {
        words.add(keyword(text.source().substring(token.start(), token.end())));
      }
    }
    return join(
        Joint.AND,
        words.stream()
            .distinct()
            .map(word -> Optional.of(single(word, false, Demand.STANDS_ALONE)))
            .toList());
  }

  private Optional<String> operator(Clause.Operator written, boolean negated) {
    Query query = written.query();
    if (query instanceof Query.Key key) {
      String[] parts = key.key().split(":", 2);
      boolean accountId = parts[0].matches("from|to") && parts[1].matches("\\d+");
      return dialect == Dialect.XQUIK && accountId
          ? Optional.empty()
          : named(parts[0], parts[1], negated);
    }
    if (query instanceof Query.Filter filter) {
      String key = filter.key();
      if (key.startsWith("lang:")) {
        return language(key.substring("lang:".length()))
            .flatMap(code -> named("lang", code, negated));
      }
      return key.equals(Operators.NULLCAST) && !negated
          ? Optional.empty()
          : dialect.nameOf(key, negated);
    }
    if (query instanceof Query.Range range) {
      return range.most() == Long.MAX_VALUE
          ? named(
              "min_" + range.count().name().toLowerCase(Locale.ROOT), "" + range.least(), negated)
          : named("followers_count", range.least() + ".." + range.most(), negated);
    }
    String name = query instanceof Query.Url ? "url" : "url_contains";
    if (dialect != Dialect.XQUIK) {
      return named(name, quoted(written.value()), negated);
    }
    String address = written.value().replaceFirst("(?i)^https?://", "");
    return address.matches("[\\w./-]+") ? named(name, address, negated) : Optional.empty();
  }

  private Optional<String> language(String code) {
    if (code.matches("zh-(cn|tw)") && dialect != Dialect.XQUIK) {
      return Optional.of("zh" + code.substring(2).toUpperCase(Locale.ROOT));
    }
    return Optional.of(code).filter(LANGUAGES::contains);
  }

  private Optional<String> named(String operator, String value, boolean negated) {
    return dialect.nameOf(operator + ":", negated).map(name -> name + value);
  }

  private static Piece single(String text, boolean negated, Demand demand) {
    return new Piece(sign(negated) + text, Joint.NONE, negated ? Demand.ONLY_ABSENCE : demand);
  }

  private static String sign(boolean negated) {
    return negated ? "-" : "";
  }

  private static String keyword(String source) {
    return KEYWORD.matcher(source).matches() ? source : quoted(source);
  }

  private static String quoted(String source) {
    return '"' + source.replaceAll("[\"“”„\\\\\\s\\p{Z}\\p{Cc}]+", " ").strip() + '"';
  }
}
