#pragma once

#include <span>
#include <vector>

#include "solver/linalg/factor/ldl/layout.hpp"

namespace dikin::factor {

/// The rows [begin, end) among the outer rows of group `source` are columns of group `target`.
struct Link {
  Index source;
  Index target;
  Index begin;
  Index end;
};

/// Consecutive panels of one shape. If they are tiny, only the first has a source that is not.
struct Run {
  Index first_panel;
  Index end_panel;
  Panel first;  ///< A copy, since the list of all panels is seldom in the cache.
  bool is_tiny;

  [[nodiscard]] Index count() const { return end_panel - first_panel; }
};

/// Consecutive panels. Threads wait for each other only between groups.
struct Group {
  Index first_panel = 0;
  Index end_panel = 0;
  Index first_column = 0;
  Index end_column = 0;
  /// One large panel, which several threads may work on. Any other group goes to one thread.
  bool large = false;
  std::vector<Run> runs;
  Index tasks = 1;  ///< In a factorisation.
  /// The rows of its panels that lie beyond its columns, in order.
  std::vector<Index> outer;
  std::vector<Link> inputs;   ///< By increasing source.
  std::vector<Link> outputs;  ///< By increasing target.
};

/// A piece of the factorisation: a group, or the rows [begin, end) of a large group's panel.
struct Task {
  Index group;
  Index begin;
  Index end;
};

/// How the work is shared. It depends on the pattern alone, and each number is computed by one
/// task in a fixed order, so the results do not depend on the threads.
struct Schedule {
  Schedule(const Layout& layout, const PanelTree& tree);

  std::vector<Group> groups;  ///< The batches come first.
  Index batches;
  std::vector<Index> group_of_panel;
  /// The groups and the tasks in the order to start them. Each depends only on earlier ones.
  /// The batches lead, in their own order, but a TaskDealer says which of them a thread takes.
  std::vector<Index> order;
  std::vector<Task> tasks;
  bool share_factorization = false;  ///< Whether more threads than one would pay.
  bool share_solves = false;
};

}  // namespace dikin::factor
