#pragma once

#include "solver/runtime/context.hpp"

namespace dikin::presolving {

/// Counts the matrix entries visited. The limit keeps presolve linear in the size of the model
/// whatever its structure, and the count says when to look at the clock.
class Budget {
 public:
  Budget(Offset limit, Context& context) : limit_(limit), context_(context) {}

  void spend(Offset entries) { spent_ += entries; }
  [[nodiscard]] Offset spent() const { return spent_; }
  void close() { closed_ = true; }

  /// Whether to stop. Once true, it stays so.
  bool exhausted() {
    if (spent_ >= charged_ + kPollInterval) {
      context_.charge(kWorkPerEntry * static_cast<double>(spent_ - charged_));
      charged_ = spent_;
      closed_ = closed_ || spent_ > limit_ || context_.stop_reason().has_value();
    }
    return closed_;
  }

 private:
  static constexpr Offset kPollInterval = 20000;
  static constexpr double kWorkPerEntry = 5;

  Offset limit_;
  Context& context_;
  Offset spent_ = kPollInterval;  // So that the first question reaches the context.
  Offset charged_ = 0;
  bool closed_ = false;
};

}  // namespace dikin::presolving
