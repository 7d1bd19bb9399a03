#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dikin/exact.hpp"

namespace dikin::io {

/// Keeps the decimals of a file as they are spelled, so that the exact model can be rebuilt.
/// A reader reports every literal that goes into the linear model. Costs nothing when disabled.
class LiteralLog {
 public:
  /// One number of a Model. An index that does not apply is 0.
  struct Place {
    ModelPart part = ModelPart::offset;
    Index row = 0;
    Index column = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
    auto operator<=>(const Place&) const = default;
  };

  explicit LiteralLog(bool enabled) : enabled_(enabled) {}

  /// Adds the literal, or its negative, to the number at `place`, which starts at 0.
  void add(Place place, std::string_view text, bool negate = false) {
    if (enabled_) record(place, text, negate, false);
  }
  /// The same, but what was reported for `place` before no longer counts.
  void set(Place place, std::string_view text, bool negate = false) {
    if (enabled_) record(place, text, negate, true);
  }

  /// The column, which is in no row, is removed, and its cost joins the objective constant.
  void turn_into_constant(Index column);

  void negate_costs();

  /// The finite numbers of `model` that are not the shortest decimal of their double.
  std::vector<ExactEntry> inexact_entries(const Model& model) &&;

 private:
  struct Literal {
    Place place;
    bool replaces;
    std::string text;
  };

  void record(Place place, std::string_view text, bool negate, bool replaces);

  bool enabled_;
  std::vector<Literal> literals_;
};

}  // namespace dikin::io
