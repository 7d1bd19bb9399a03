#include "solver/linalg/factor/ldl/substitution.hpp"

#include <algorithm>

#include "solver/linalg/basic/blocks.hpp"
#include "solver/linalg/factor/ordering/graph.hpp"

namespace dikin::factor {

Substitution::Substitution(const Factor& factor, ThreadPool& pool)
    : factor_(factor),
      layout_(factor.layout),
      groups_(factor.schedule.groups),
      pool_(pool),
      place_(inverse_permutation(layout_.permutation)),
      solution_(allocate_aligned(Offset{kMaxSides} * layout_.order())),
      work_(factor.schedule.share_solves ? pool.threads() : 1),
      done_(groups_.size()) {
  for (AlignedArray& work : work_) work = allocate_aligned(Offset{kMaxSides} * layout_.order());
  for (const Group& group : groups_) {
    sums_.emplace_back(group.large ? 0 : kMaxSides * group.outer.size());
  }
}

void Substitution::run(std::span<double> vectors, int count) {
  const Schedule& schedule = factor_.schedule;
  const TaskList list{schedule.batches, std::ssize(groups_), schedule.share_solves};
  for (int first = 0; first < count; first += kMaxSides) {
    vectors_ = vectors.data() + Offset{first} * layout_.order();
    sides_ = std::min(kMaxSides, count - first);
    for (Signal& done : done_) done.reset();
    run_tasks(pool_, list, Sweep::upwards,
              [&](int task, int thread) { forward(schedule.order[task], work_[thread].get()); });
    run_tasks(pool_, list, Sweep::downwards,
              [&](int task, int /*thread*/) { backward(schedule.order[task]); });
    restore_order();
  }
}

/// Each thread gathers a range. If the groups scattered theirs, they would share cache lines.
void Substitution::restore_order() const {
  for_blocks(pool_, {0, layout_.order()}, [&](Index begin, Index end) {
    for_each_side([&](Offset side) {
      const double* x = solution_.get() + side;
      for (Index i = begin; i < end; ++i) vectors_[side + i] = x[place_[i]];
    });
  });
}

void Substitution::forward(Index group, double* work) {
  const Group& own = groups_[group];
  // A group that sums into no outer row needs no vector of its own.
  if (own.large || own.outer.empty()) work = solution_.get();
  const Index* original = layout_.permutation.data();
  for_each_side([&](Offset side) {
    for (Index j = own.first_column; j < own.end_column; ++j) {
      work[side + j] = vectors_[side + original[j]];
    }
  });
  for (const Link& link : own.inputs) gather_input(link, work);
  if (own.large) {
    const Panel& panel = layout_.panels[own.first_panel];
    for_each_side([&](Offset side) {
      factor_.kernels.forward_diagonal(factor_.values.get() + panel.values, panel.width,
                                       panel.stride, work + side + panel.first);
    });
  } else {
    for_each_side([&](Offset side) {
      for (const Index row : own.outer) work[side + row] = 0;
    });
    forward_panels(own, work);
    divide_by_pivots(own, work);
    double* sum = sums_[group].data();
    for_each_side([&](Offset side) {
      for (const Index row : own.outer) *sum++ = work[side + row];
    });
  }
  done_[group].add(1);
}

void Substitution::gather_input(const Link& link, double* work) const {
  done_[link.source].await(1);
  const Group& source = groups_[link.source];
  if (source.large) {
    const Panel& panel = layout_.panels[source.first_panel];
    const Rows rows = layout_.rows(factor_.values.get(), panel, link.begin, link.end);
    for_each_side([&](Offset side) {
      factor_.kernels.forward_rows(rows, solution_.get() + side + panel.first, work + side);
    });
    return;
  }
  const double* sum = sums_[link.source].data();
  for_each_side([&](Offset side) {
    for (Index i = link.begin; i < link.end; ++i) work[side + source.outer[i]] += sum[i];
    sum += source.outer.size();
  });
}

void Substitution::forward_panels(const Group& group, double* work) const {
  const double* values = factor_.values.get();
  for (const Run& run : group.runs) {
    if (run.first.narrow()) {
      const NarrowPanels panels = factor_.narrow_panels(run.first, run.count());
      for_each_side([&](Offset side) { factor_.kernels.forward_narrow(panels, work + side); });
      continue;
    }
    for (Index s = run.first_panel; s < run.end_panel; ++s) {
      const Panel& panel = layout_.panels[s];
      for_each_side([&](Offset side) {
        double* x = work + side;
        factor_.kernels.forward_diagonal(values + panel.values, panel.width, panel.stride,
                                         x + panel.first);
        factor_.kernels.forward_rows(layout_.rows(values, panel, 0, panel.below), x + panel.first,
                                     x);
      });
    }
  }
}

void Substitution::divide_by_pivots(const Group& group, const double* source) const {
  const double* inverse = factor_.inverse.data();
  double* x = solution_.get();
  for_each_side([&](Offset side) {
    for (Index j = group.first_column; j < group.end_column; ++j) {
      x[side + j] = source[side + j] * inverse[j];
    }
  });
}

void Substitution::backward(Index group) {
  const Group& own = groups_[group];
  if (own.large) {
    divide_by_pivots(own, solution_.get());  // Until now, its targets have needed it undivided.
    backward_large(own);
  } else {
    for (const Link& link : own.outputs) done_[link.target].await(2);
    backward_panels(own);
  }
  done_[group].add(1);
}

void Substitution::backward_large(const Group& group) {
  const Panel& panel = layout_.panels[group.first_panel];
  const double* values = factor_.values.get();
  double* x = solution_.get();
  for (auto link = group.outputs.rbegin(); link != group.outputs.rend(); ++link) {
    done_[link->target].await(2);
    const Rows rows = layout_.rows(values, panel, link->begin, link->end);
    for_each_side([&](Offset side) {
      factor_.kernels.backward_rows(rows, x + side, x + side + panel.first);
    });
  }
  for_each_side([&](Offset side) {
    factor_.kernels.backward_diagonal(values + panel.values, panel.width, panel.stride,
                                      x + side + panel.first);
  });
}

void Substitution::backward_panels(const Group& group) {
  const double* values = factor_.values.get();
  for (auto run = group.runs.rbegin(); run != group.runs.rend(); ++run) {
    if (run->first.narrow()) {
      const NarrowPanels panels = factor_.narrow_panels(run->first, run->count());
      for_each_side(
          [&](Offset side) { factor_.kernels.backward_narrow(panels, solution_.get() + side); });
      continue;
    }
    for (Index s = run->end_panel - 1; s >= run->first_panel; --s) {
      const Panel& panel = layout_.panels[s];
      for_each_side([&](Offset side) {
        double* x = solution_.get() + side;
        factor_.kernels.backward_rows(layout_.rows(values, panel, 0, panel.below), x,
                                      x + panel.first);
        factor_.kernels.backward_diagonal(values + panel.values, panel.width, panel.stride,
                                          x + panel.first);
      });
    }
  }
}

}  // namespace dikin::factor
