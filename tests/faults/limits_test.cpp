// The libraries beneath, in a process that is short of address space or of disk.

#include <gmock/gmock.h>
#include <gmpxx.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

#include "dikin/dikin.hpp"
#include "solver/runtime/system/gmp_memory.hpp"
#include "tests/faults/injection.hpp"
#include "tests/io/files.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

constexpr double kMebibyte = 1 << 20;

class ShortOfMemory : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!kCanLimitAddressSpace) GTEST_SKIP() << "a sanitizer needs the address space";
    ::testing::GTEST_FLAG(death_test_style) = "threadsafe";
  }

  /// Ends the process, with status 0 if `holds()` does. A hang ends it by an alarm.
  template <class Condition>
  [[noreturn]] static void exit_unless(double spare_bytes, const Condition& holds) {
    alarm(20);
    limit_address_space(spare_bytes);
    std::exit(holds() ? 0 : 1);
  }
};

TEST_F(ShortOfMemory, GmpThrowsAndItsNumbersCanBeDestroyed) {
  const mpz_class large = mpz_class(1) << static_cast<unsigned long>(8 * 16 * kMebibyte);
  const auto refuses = [&](long start) {
    try {
      const GmpThrows gmp;
      mpz_class product;
      if (start != 0) product = start;  // Which gives it a block of its own.
      product = large * large;
    } catch (const std::bad_alloc&) {
      return true;
    }
    return false;
  };
  EXPECT_EXIT(exit_unless(kMebibyte, [&] { return refuses(0) && refuses(7); }),
              ::testing::ExitedWithCode(0), "");
}

TEST_F(ShortOfMemory, AnExactProofEndsInAStatus) {
  Model model = optimal_model(1, {.rows = 300, .columns = 400, .entries_per_column = 6}).model;
  for (auto* numbers : {&model.matrix.value, &model.row_lower, &model.row_upper}) {
    for (double& number : *numbers) number *= 1.2345678901234e-3;
  }
  Options options;
  options.threads = 1;
  const Basis basis = solve(model, options).solution.basis;
  const Status with_room = verify_exact(model, basis, {}, options).status;
  ASSERT_NE(with_room, Status::out_of_memory);
  for (const double spare : {0.0, 0.25, 0.5, 1.0, 2.0}) {
    EXPECT_EXIT(exit_unless(spare * kMebibyte,
                            [&] {
                              const Status status = verify_exact(model, basis, {}, options).status;
                              return status == Status::out_of_memory ||
                                     (spare > 0 && status == with_room);
                            }),
                ::testing::ExitedWithCode(0), "");
  }
}

Options on_cholmod() {
  Options options;
  options.linear_solver = LinearSolver::cholmod;
  options.presolve = false;
  return options;
}

const Shape kDenseShape{.rows = 200, .columns = 300, .entries_per_column = 40};

TEST_F(ShortOfMemory, CholmodSolvesOrSaysWhyNot) {
  const Planted lp = optimal_model(2, kDenseShape);
  for (const double spare : {100, 220, 340, 460, 700}) {
    EXPECT_EXIT(exit_unless(spare * kMebibyte,
                            [&] {
                              const Result result = solve(lp.model, on_cholmod());
                              return result.status == Status::optimal ||
                                     result.message.find("address space") != std::string::npos;
                            }),
                ::testing::ExitedWithCode(0), "");
  }
}

/// CTest starts this program with OpenBLAS on the kernels that an unknown processor gets.
TEST(Cholmod, InALibraryWarnsOfSlowKernelsAndLeavesThemAlone) {
#ifdef __x86_64__
  const char* core = std::getenv("OPENBLAS_CORETYPE");
  if (core == nullptr || !__builtin_cpu_supports("avx2")) GTEST_SKIP() << "no slow kernels";
  std::string log;
  Options options = on_cholmod();
  options.log = [&](LogLevel, std::string_view line) { log += line; };
  solve(optimal_model(2, kDenseShape).model, options);
  if (log.find("OpenBLAS") == std::string::npos) GTEST_SKIP() << "another BLAS";
  EXPECT_THAT(log, ::testing::HasSubstr("start the program with OPENBLAS_CORETYPE="));
  EXPECT_THAT(log, ::testing::HasSubstr("OpenBLAS Prescott kernels"));
#endif
}

TEST(FullDisk, NamesTheCauseAndKeepsTheOldFile) {
  const Model model = optimal_model(3, kDenseShape).model;
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const char* name : {"model.mps", "model.lp", "model.mps.zst"}) {
    const Scratch scratch;
    const std::string path = scratch.file(name, "old");
    const rlimit small{1000, before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
    const std::string error = error_of([&] { write_model(model, path); });
    setrlimit(RLIMIT_FSIZE, &before);
    EXPECT_THAT(error, ::testing::HasSubstr("cannot write: File too large"));
    EXPECT_EQ(content_of(path), "old");
    EXPECT_EQ(scratch.count_files(), 1);
  }
}

}  // namespace
}  // namespace dikin::testing
