#pragma once

#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "solver/simplex/precision.hpp"

namespace dikin::inline DIKIN_PRECISION::lu {

/// Rows or columns, in one doubly linked list for each number of entries.
class CountLists {
 public:
  void reset(Index items, Index largest_count) {
    items_ = items;
    links_.assign(items + largest_count + 2, {kEnd, kEnd});
  }

  /// A list ends with a negative number.
  [[nodiscard]] Index first(Index count) const { return links_[head(count)].next; }
  [[nodiscard]] Index next(Index item) const { return links_[item].next; }

  void insert(Index item, Index count) {
    const Index after = first(count);
    links_[item] = {head(count), after};
    links_[head(count)].next = item;
    links_[after == kEnd ? items_ : after].previous = item;
  }

  void remove(Index item) {
    const Link link = links_[item];
    links_[link.previous].next = link.next;
    links_[link.next == kEnd ? items_ : link.next].previous = link.previous;
  }

 private:
  struct Link {
    Index previous;
    Index next;
  };
  static constexpr Index kEnd = -1;

  /// The items come first, then a link that absorbs writes past an end, then the heads.
  [[nodiscard]] Index head(Index count) const { return items_ + 1 + count; }

  Index items_ = 0;
  std::vector<Link> links_;
};

}  // namespace dikin::inline DIKIN_PRECISION::lu
