package dev.xsr.benchmarks.rules;

import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;

/**
 * The baseline: each post goes into a MemoryIndex, and every rule is run against it. It gets the
 * same tokens as the router, and every saving that Lucene offers: one index and searcher, queries
 * rewritten ahead, and no scores, collectors or cache.
 */
final class LuceneRules {
  private static final String WORDS = "words";
  private static final String KEYS = "keys";

  private final List<org.apache.lucene.search.Query> queries = new ArrayList<>();
  private final MemoryIndex index = new MemoryIndex();

  LuceneRules(List<Query> rules) throws IOException {
    IndexSearcher searcher = searcher(new Document(Post.builder("1", "sample").build()));
    for (Query rule : rules) {
      queries.add(searcher.rewrite(translate(rule)));
    }
  }

  /** The positions of the rules that match, in order. */
  List<Integer> matches(Document post) throws IOException {
    IndexSearcher searcher = searcher(post);
    LeafReaderContext leaf = searcher.getIndexReader().leaves().get(0);
    List<Integer> matches = new ArrayList<>();
    for (int i = 0; i < queries.size(); i++) {
      Scorer scorer =
          queries.get(i).createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1).scorer(leaf);
      if (scorer != null && scorer.iterator().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        matches.add(i);
      }
    }
    return matches;
  }

  private IndexSearcher searcher(Document post) {
    index.reset();
    index.addField(WORDS, stream(post.words()));
    index.addField(KEYS, stream(post.keys()));
    index.freeze();
    IndexSearcher searcher = index.createSearcher();
    searcher.setQueryCache(null);
    return searcher;
  }

  // MemoryIndex refuses empty terms, which stand between a post's passages.
  private TokenStream stream(Collection<String> terms) {
    return index.keywordTokenStream(
        terms.stream().map(term -> term.isEmpty() ? " " : term).toList());
  }

  private static org.apache.lucene.search.Query translate(Query rule) {
    if (rule instanceof Query.Key key) {
      return new TermQuery(new Term(KEYS, key.key()));
    }
    if (rule instanceof Query.Filter filter) {
      return new TermQuery(new Term(KEYS, filter.key()));
    }
    if (rule instanceof Query.Phrase phrase) {
      return new PhraseQuery(phrase.slack(), WORDS, phrase.words().toArray(String[]::new));
    }
    BooleanQuery.Builder group = new BooleanQuery.Builder();
    if (rule instanceof Query.Or or) {
      or.parts().forEach(part -> group.add(translate(part), Occur.SHOULD));
    } else if (rule instanceof Query.And and) {
      for (Query part : and.parts()) {
        if (part instanceof Query.Not not) {
          group.add(translate(not.negated()), Occur.MUST_NOT);
        } else {
          group.add(translate(part), Occur.FILTER);
        }
      }
    } else {
      throw new IllegalArgumentException("the benchmark writes no such rule: " + rule);
    }
    return group.build();
  }
}
