#pragma once

#include <cstdint>
#include <vector>

#include "solver/core/context.hpp"
#include "solver/first_order/saddle_form.hpp"

namespace dikin::first_order {

struct Pair {
  std::vector<double> x;
  std::vector<double> y;
};

/// Reflected Halpern iteration on the PDHG operator T (Lu and Yang 2024). With the primal weight w,
///
///     T(x, y):   x+ = x - (c - A'y) / w,  within the column bounds,
///                y+ = w (s - t),  t = A(2x+ - x) - y / w,  s = t within the row bounds,
///     z  :=  (k + 1) / (k + 2) (2 T(z) - z)  +  anchor / (k + 2).
///
/// An iteration is one pass over the columns and one over the rows, and allocates nothing.
class Halpern {
 public:
  /// Starts from the point of the columns' box that is nearest to 0.
  Halpern(const SaddleForm& form, Context& context);

  void iterate();
  /// Also sets image() and move(), and returns the length of that move in the norm of PDHG.
  double iterate_and_record();
  /// Anchors at image(), from now on with this primal weight.
  void restart(double weight);

  [[nodiscard]] const Pair& image() const { return image_; }  ///< T(z).
  [[nodiscard]] const Pair& move() const { return move_; }    ///< T(z) - z.
  [[nodiscard]] const Pair& anchor() const { return anchor_; }
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] std::int64_t since_restart() const { return count_; }

 private:
  template <bool Records>
  void step();

  const SaddleForm& form_;
  Context& context_;
  Pair point_;
  Pair anchor_;
  Pair image_;
  Pair move_;
  std::vector<double> reflected_;  ///< 2x+ - x.
  double weight_;
  std::int64_t count_ = 0;
};

}  // namespace dikin::first_order
