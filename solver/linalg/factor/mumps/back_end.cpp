#include "solver/linalg/factor/mumps/back_end.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <vector>

#include "dikin/error.hpp"
#include "solver/linalg/factor/blas.hpp"
#include "solver/linalg/factor/memory.hpp"
#include "solver/linalg/factor/mumps/team.hpp"

namespace dikin::factor {
namespace {

// MUMPS scales the matrix so that its large entries are near 1, and these apply to the result.
constexpr double kPivotTolerance = 1e-10;  ///< A pivot smaller than this times its row is put off.
constexpr double kNullRow = 1e-14;         ///< A row with nothing larger is dependent.
constexpr double kNullPivotReplacement = 1e30;

/// The workspace beyond MUMPS's estimate, in per cent. It doubles when MUMPS asks for more.
constexpr int kFirstSpareWorkspace = 20;
constexpr int kMostSpareWorkspace = 20'000;

// The values of INFOG(1).
bool wants_workspace(int code) {
  return code == -8 || code == -9 || code == -11 || code == -14 || code == -17 || code == -20;
}
bool lacks_memory(int code) {
  return code == -5 || code == -7 || code == -13 || code == -19 || wants_workspace(code);
}

/// An instance on all ranks. Settings and results are numbered from 1, as in MUMPS's manual.
class MumpsInstance {
 public:
  explicit MumpsInstance(Team& team)
      : team_(team), number_(team.create()), data_(team.instance(number_)) {}
  ~MumpsInstance() { team_.run(Job::destroy, number_, 1); }
  MumpsInstance(const MumpsInstance&) = delete;
  MumpsInstance& operator=(const MumpsInstance&) = delete;

  DMUMPS_STRUC_C* operator->() { return &data_; }
  MUMPS_INT& icntl(int k) { return data_.icntl[k - 1]; }
  double& cntl(int k) { return data_.cntl[k - 1]; }
  [[nodiscard]] MUMPS_INT infog(int k) const { return data_.infog[k - 1]; }

  void run(Job job, int threads) { team_.run(job, number_, threads); }

  void throw_if_failed() const {
    const int code = infog(1);
    if (code >= 0) return;
    const std::string codes = fmt::format("INFOG(1) = {}, INFOG(2) = {}", code, infog(2));
    if (!lacks_memory(code)) throw std::runtime_error("MUMPS failed with " + codes);
    throw FactorTooLarge(fmt::format("MUMPS ran out of memory ({}); use more machines", codes));
  }

 private:
  Team& team_;
  int number_;
  DMUMPS_STRUC_C& data_;
};

class MumpsBackEnd final : public Factorization {
 public:
  MumpsBackEnd(Team& team, const SparseMatrix& lower, Index negative, const FactorPlan& plan,
               Context& context)
      : team_(team),
        context_(context),
        threads_(blas_threads_for(plan.flops, static_cast<double>(plan.nonzeros),
                                  context.pool().threads())),
        row_(lower.nonzeros()),
        column_(lower.nonzeros()),
        place_(lower.columns),
        mumps_(team) {
    mumps_.throw_if_failed();
    for (Index j = 0; j < lower.columns; ++j) {
      place_[plan.permutation[j]] = j + 1;
      for (Offset p = lower.start[j]; p < lower.start[j + 1]; ++p) {
        row_[p] = lower.index[p] + 1;
        column_[p] = j + 1;
      }
    }
    mumps_->n = lower.columns;
    mumps_->nnz = lower.nonzeros();
    mumps_->irn = row_.data();
    mumps_->jcn = column_.data();
    mumps_->perm_in = place_.data();
    configure(negative == 0);
    mumps_.run(Job::analyse, 1);
    mumps_.throw_if_failed();
    require_room(plan.nonzeros);
  }

  Index factorize(std::span<const double> values, const PivotRepair&) override {
    mumps_->a = const_cast<double*>(values.data());
    factorize_values();
    return mumps_.infog(28);  // The null pivots.
  }

  /// The workspace is sized by the factorisation, so a solve that wants more must repeat that.
  void solve(std::span<double> vectors, int count) override {
    right_sides_.assign(vectors.begin(), vectors.end());
    mumps_->rhs = vectors.data();
    mumps_->nrhs = count;
    mumps_->lrhs = mumps_->n;
    for (mumps_.run(Job::solve, 1); wants_workspace(mumps_.infog(1)) && grow_workspace();) {
      factorize_values();
      std::ranges::copy(right_sides_, vectors.begin());
      mumps_.run(Job::solve, 1);
    }
    mumps_.throw_if_failed();
  }

  [[nodiscard]] std::string description() const override {
    const int threads = std::min(threads_, team_.cores());
    return fmt::format("MUMPS {} on {} rank{}, {}, {} thread{} each", MUMPS_VERSION, team_.size(),
                       team_.size() == 1 ? "" : "s", Blas(RTLD_DEFAULT).description(), threads,
                       threads == 1 ? "" : "s");
  }

 private:
  void factorize_values() {
    do {
      context_.throw_if_stopped();
      mumps_.run(Job::factorize, threads_);
    } while (wants_workspace(mumps_.infog(1)) && grow_workspace());
    mumps_.throw_if_failed();
  }

  void configure(bool definite) {
    mumps_.icntl(6) = 0;                 // No matching: the analysis has no values.
    mumps_.icntl(7) = 1;                 // The ordering is given.
    mumps_.icntl(8) = definite ? 1 : 7;  // Scale by the diagonal, or by rows and columns.
    mumps_.icntl(12) = 1;                // Order the graph as it is.
    mumps_.icntl(13) = 1;                // Split the root; ScaLAPACK would miss null pivots in it.
    mumps_.icntl(14) = kFirstSpareWorkspace;
    mumps_.icntl(24) = 1;  // Detect null pivots.
    mumps_.cntl(1) = kPivotTolerance;
    mumps_.cntl(3) = -kNullRow;  // Negative for an absolute threshold.
    mumps_.cntl(5) = kNullPivotReplacement;
  }

  void require_room(Offset nonzeros) const {
    const MachineMemory memory = team_.tightest_machine();
    if (memory.needed <= memory.available) return;
    throw FactorTooLarge(fmt::format(
        "the factor has {} nonzeros, and MUMPS needs {} of memory where only {} is available; use "
        "more machines",
        nonzeros, in_binary_units(memory.needed), in_binary_units(memory.available)));
  }

  bool grow_workspace() {
    if (mumps_.icntl(14) >= kMostSpareWorkspace) return false;
    mumps_.icntl(14) *= 2;
    context_.detail("MUMPS: spare workspace raised to {}%", mumps_.icntl(14));
    return true;
  }

  Team& team_;
  Context& context_;
  int threads_;
  std::vector<MUMPS_INT> row_;
  std::vector<MUMPS_INT> column_;
  std::vector<MUMPS_INT> place_;
  std::vector<double> right_sides_;
  MumpsInstance mumps_;
};

}  // namespace

void require_mumps() {
  if (Team::current() == nullptr) {
    throw InputError("the linear solver mumps works only in the program build-mpi/dikin");
  }
}

std::unique_ptr<Factorization> make_mumps(const SparseMatrix& lower, Index negative,
                                          const FactorPlan& plan, Context& context) {
  require_mumps();
  return std::make_unique<MumpsBackEnd>(*Team::current(), lower, negative, plan, context);
}

}  // namespace dikin::factor
