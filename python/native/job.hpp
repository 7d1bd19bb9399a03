#pragma once

#include <atomic>
#include <string>

#include "python/native/convert.hpp"

namespace dikin::python {

/// The options of one long call, and the flag that stops it.
class Job {
 public:
  /// `log` takes (level, line). `progress` takes the fields of a Progress and returns whether to go
  /// on. Either may be None; neither may raise.
  Job(const nb::dict& options, nb::object log, nb::object progress);

  void interrupt() { interrupt_ = true; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] ReadOptions read_options() const;

 private:
  bool report(const Progress& progress) const;

  nb::object log_;
  nb::object progress_;
  std::atomic<bool> interrupt_ = false;
  Options options_;
};

/// Calls `work`, which must touch no Python object, while other Python threads run.
template <class Work>
auto without_gil(const Work& work) {
  const nb::gil_scoped_release released;
  return work();
}

/// Adds verify, exact proofs, ranging and infeasible subsets to the module.
void bind_analysis(nb::module_& module);

}  // namespace dikin::python
