#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin::factor {

/// Vertices by a non-negative score that is rounded to about 2%. Of equals, the last in is first
/// out, which keeps an elimination working in one region of the graph.
class ScoreQueue {
 public:
  ScoreQueue(Index vertices, double greatest_score)
      : vertices_(vertices),
        next_(vertices + 1 + bucket_of(greatest_score), -1),
        previous_(vertices, -1) {}

  void insert(Index vertex, double score) {
    const Index head = vertices_ + bucket_of(score);
    lowest_ = std::min(lowest_, head);
    next_[vertex] = next_[head];
    if (next_[head] >= 0) previous_[next_[head]] = vertex;
    next_[head] = vertex;
    previous_[vertex] = head;
  }

  /// Does nothing if the vertex is not in the queue.
  void remove(Index vertex) {
    if (previous_[vertex] < 0) return;
    next_[previous_[vertex]] = next_[vertex];
    if (next_[vertex] >= 0) previous_[next_[vertex]] = previous_[vertex];
    previous_[vertex] = -1;
  }

  /// A vertex of the least score, or -1.
  Index pop() {
    while (lowest_ < std::ssize(next_) && next_[lowest_] < 0) ++lowest_;
    if (lowest_ == std::ssize(next_)) return -1;
    const Index vertex = next_[lowest_];
    remove(vertex);
    return vertex;
  }

 private:
  /// The bits of a positive float rise with its logarithm.
  static Index bucket_of(double score) {
    constexpr int kDroppedBits = 17;
    return (std::bit_cast<std::int32_t>(static_cast<float>(1 + score)) -
            std::bit_cast<std::int32_t>(1.0F)) >>
           kDroppedBits;
  }

  Index vertices_;
  Index lowest_ = vertices_;
  std::vector<Index> next_;  ///< After the vertices come the heads of the buckets.
  std::vector<Index> previous_;
};

}  // namespace dikin::factor
