#pragma once

#include "solver/linalg/basic/blocks.hpp"
#include "solver/linalg/basic/dense.hpp"
#include "solver/runtime/vectorized.hpp"

/// Operations of dense.hpp, shared among the threads of a pool.
namespace dikin {

template <class Number>
std::span<Number> part(std::span<Number> whole, Index begin, Index end) {
  return whole.subspan(begin, end - begin);
}

inline Range entries_of(std::span<const double> vector) {
  return {0, static_cast<Index>(vector.size())};
}

inline double dot(ThreadPool& pool, std::span<const double> a, std::span<const double> b) {
  return sum_blocks(pool, entries_of(a), [&](Index begin, Index end) {
    return std::array{dot(part(a, begin, end), part(b, begin, end))};
  })[0];
}

inline double norm(ThreadPool& pool, std::span<const double> a) {
  return std::sqrt(dot(pool, a, a));
}

/// target = base + factor * source. The base may be the target.
inline void set_sum(ThreadPool& pool, std::span<double> target, std::span<const double> base,
                    double factor, std::span<const double> source) {
  const auto add = [=](Index begin, Index end) {
    const double multiple = factor;
    for (Index k = begin; k < end; ++k) target[k] = base[k] + multiple * source[k];
  };
  for_blocks(pool, entries_of(target), vectorized(add));
}

inline void add_scaled(ThreadPool& pool, std::span<double> target, double factor,
                       std::span<const double> source) {
  set_sum(pool, target, target, factor, source);
}

}  // namespace dikin
