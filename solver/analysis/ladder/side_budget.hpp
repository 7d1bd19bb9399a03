#pragma once

#include "solver/core/context.hpp"

namespace dikin {

inline constexpr double kSideShare = 0.1;

/// The count of work at which to give up improving an answer that already meets the acceptance
/// rule: a share of the work so far, and a little more.
inline double side_work_limit(const Context& context, double share = kSideShare) {
  constexpr double kLeastWork = 2e8;
  return kLeastWork + (1 + share) * context.work();
}

/// While it lives, the context stops as `interrupted` at that count. These do not nest.
class WorkLimit {
 public:
  WorkLimit(Context& context, double count) : context_(context) { context.limit_work(count); }
  ~WorkLimit() { context_.limit_work(kInfinity); }
  WorkLimit(const WorkLimit&) = delete;
  WorkLimit& operator=(const WorkLimit&) = delete;

 private:
  Context& context_;
};

}  // namespace dikin
