#pragma once

#include "solver/barrier/standard_form.hpp"
#include "solver/linalg/kkt/kkt_system.hpp"

namespace dikin::testing {

/// A model with its standard form and Newton system.
struct Prepared {
  explicit Prepared(Model given)
      : model(std::move(given)),
        form(model),
        kkt(form.matrix, form.hessian,
            design_kkt(form.matrix, form.hessian, Ordering::amd, context), LinearSolver::ldl,
            context) {}

  Context context;
  Model model;
  StandardForm form;
  KktSystem kkt;
};

}  // namespace dikin::testing
