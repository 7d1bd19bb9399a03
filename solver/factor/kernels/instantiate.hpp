#pragma once

#include "solver/factor/kernels/eliminate.hpp"
#include "solver/factor/kernels/substitute.hpp"
#include "solver/factor/kernels/update.hpp"

namespace dikin::factor {

template <class Isa>
consteval Kernels kernels_for(const char* name) {
  using Substitution = SubstitutionKernels<Isa>;
  return {.name = name,
          .update = UpdateKernel<Isa>::run,
          .eliminate = EliminationKernel<Isa>::run,
          .forward_diagonal = Substitution::forward_diagonal,
          .backward_diagonal = Substitution::backward_diagonal,
          .forward_rows = Substitution::forward_rows,
          .backward_rows = Substitution::backward_rows};
}

}  // namespace dikin::factor
