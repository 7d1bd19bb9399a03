#include "solver/simplex/methods/shortlist.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace dikin::inline DIKIN_PRECISION::simplex {
namespace {

std::size_t ideal_length(std::size_t items) {
  return 32 + static_cast<std::size_t>(std::sqrt(static_cast<double>(items)));
}

}  // namespace

Index Shortlist::best(double& work) {
  work += 3.0 * static_cast<double>(list_.size());
  Index item = search();
  if (item < 0 && cutoff_ > 0) {
    refill();
    work += 2.0 * static_cast<double>(merit_.size());
    item = search();
  }
  if (list_.size() > 3 * ideal_length(merit_.size())) {
    work += 12.0 * static_cast<double>(list_.size());
    shorten();
  }
  return item;
}

Index Shortlist::search() {
  const Real floor = std::max<Real>(cutoff_, std::numeric_limits<double>::min());
  Index best = -1;
  Real greatest = 0;
  std::size_t kept = 0;
  for (const Index item : list_) {
    const Real merit = merit_[item];
    const bool stays = merit >= floor;
    list_[kept] = item;
    kept += stays ? 1 : 0;
    listed_[item] = stays ? 1 : 0;
    if (merit > greatest) {
      greatest = merit;
      best = item;
    }
  }
  list_.resize(kept);
  return kept > 0 ? best : -1;
}

void Shortlist::refill() {
  cutoff_ = 0;
  list_.resize(merit_.size());
  std::size_t count = 0;
  for (Index item = 0; item < static_cast<Index>(merit_.size()); ++item) {
    list_[count] = item;
    count += merit_[item] > 0 ? 1 : 0;
  }
  list_.resize(count);
}

void Shortlist::shorten() {
  const auto last = list_.begin() + static_cast<std::ptrdiff_t>(ideal_length(merit_.size()));
  std::nth_element(list_.begin(), last, list_.end(),
                   [&](Index a, Index b) { return merit_[a] > merit_[b]; });
  cutoff_ = merit_[*last];
  for (auto item = last; item != list_.end(); ++item) listed_[*item] = 0;
  list_.erase(last, list_.end());
}

}  // namespace dikin::inline DIKIN_PRECISION::simplex
