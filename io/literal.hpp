#pragma once

#include <functional>
#include <string_view>

#include "dikin/sparse_matrix.hpp"

namespace dikin::io {

/// One number of a Model. An index that does not apply is 0; `hessian` uses `row` and `column`
/// for two columns, and each triangle is a place of its own.
struct Place {
  enum class Part {
    offset,
    cost,
    matrix,
    hessian,
    row_lower,
    row_upper,
    column_lower,
    column_upper
  };

  Part part = Part::offset;
  Index row = 0;
  Index column = 0;
};

/// A decimal as the file spells it, and what it contributes to one number of the model.
///
/// A double loses the digits beyond the fifteenth, and sums are rounded: RHS plus RANGES, repeated
/// LP terms, constants moved across. The exact model follows from the literals in their order:
///
///   exact[place] = (replaces ? 0 : exact[place]) + factor * text,   starting from 0.
///
/// A place that is infinite in the Model is infinite whatever was reported, and a place that gets
/// no literal has the Model's value, which is then 0 or 1. Terms may cancel in doubles but not
/// exactly, so a literal can name a matrix entry that the Model does not store.
struct Literal {
  Place place;
  /// Finite, of the form [+-]digits[.digits][(e|E|d|D)[+-]digits], where one of the first two runs
  /// of digits may be empty. Valid during the call only.
  std::string_view text;
  double factor = 1;  ///< Plus or minus a power of two.
  bool replaces = false;
};

using LiteralListener = std::function<void(const Literal&)>;

}  // namespace dikin::io
