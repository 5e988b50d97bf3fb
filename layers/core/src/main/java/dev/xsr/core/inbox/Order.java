package dev.xsr.core.inbox;

import org.jspecify.annotations.Nullable;

/** The orders in which the view keeps its cards. */
enum Order {
  ID,
  RANK,
  AUTHOR;

  /** The card's key in this order, or null if it has no place in it. */
  @Nullable String key(Card card) {
    Shelf shelf = card.facet().shelf();
    return switch (this) {
      case ID -> card.id();
      case RANK -> shelf == Shelf.GONE ? null : prefix(shelf) + card.rank();
      case AUTHOR ->
          shelf == Shelf.GONE || card.author() == null
              ? null
              : card.author() + prefix(shelf) + card.latestFirst();
    };
  }

  static String prefix(Shelf shelf) {
    return shelf.label() + "#";
  }
}
