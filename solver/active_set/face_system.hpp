#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "solver/active_set/program.hpp"
#include "solver/linalg/kkt/refinement.hpp"

namespace dikin {

/// A Newton system that covers some of a program's variables.
struct Embedding {
  KktSystem* system = nullptr;
  /// Each variable's column or row in it; -1 for a fixed column or a free row that it leaves out.
  std::vector<Index> place;
  std::vector<double> sign;  ///< -1 for a column that it holds negated.
};

/// The Newton system of the whole program, which is analysed already but may not be allocated yet.
struct WholeSystem {
  double factorize_work = 0;
  std::function<Embedding()> embed;
};

/// The optimality conditions on one face, which the inactive columns F and the active rows R span:
///
///     [ -(Q_FF + rho)   A_RF' ] [dx]   [residual_F]
///     [     A_RF        delta ] [dy] = [residual_R]
///
/// The proximal weights rho and delta make it regular on any face. It is factorised in the whole
/// system's order and pattern, with an infinite weight on the other variables, unless the face is
/// so much smaller that an analysis of its own is cheaper.
class FaceSystem {
 public:
  /// The program and the context must outlive this.
  FaceSystem(const QuadraticProgram& program, WholeSystem whole, LinearSolver solver,
             Context& context);

  /// `weight` is rho, then delta. Throws Stopped.
  void factorize(const ActivePoint& point, std::span<const double> weight);

  /// Returns (dx, dy), which is 0 outside F and R.
  std::vector<double> solve(std::span<const double> residual, KktTolerance tolerance);

  /// Whether the variable's equation belongs to the face of the last factorize().
  [[nodiscard]] bool has_equation(Index variable) const { return member_[variable]; }

 private:
  struct Face {
    SparseMatrix matrix;
    SparseMatrix hessian;
    std::optional<KktSystem> system;
  };

  [[nodiscard]] double analysis_work() const;
  /// False if the face turns out to be no cheaper than the whole.
  bool embed_in_face();
  void embed_in_whole();

  const QuadraticProgram& program_;
  WholeSystem whole_;
  LinearSolver solver_;
  Context& context_;
  std::vector<bool> member_;
  bool tries_faces_ = true;
  std::unique_ptr<Face> face_;
  Embedding embedding_;
  std::optional<Refinement> refinement_;
};

}  // namespace dikin
