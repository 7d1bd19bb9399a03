#include "solver/linalg/factor/ldl/tiny_updates.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "solver/linalg/factor/ldl/layout.hpp"

namespace dikin::factor {
namespace {

constexpr Index kPanelsBetweenStopChecks = 4096;

class TinyLister {
 public:
  TinyLister(Layout& layout, const PanelTree& tree)
      : layout_(layout), tiny_(layout.tiny), batch_end_(tree.batch_end) {}

  void run(const Context& context) && {
    if (!reserve_places()) {
      tiny_ = {};
      return;
    }
    row_start_.resize(layout_.order());
    tiny_.pending_start = {0};
    Offset kept = 0;
    for (Index target = 0; target < std::ssize(layout_.panels); ++target) {
      if (target % kPanelsBetweenStopChecks == 0) context.throw_if_stopped();
      const std::span<const Contribution> contributions = layout_.contributions_to(target);
      layout_.contribution_start[target] = kept;
      if (!contributions.empty()) number_rows(layout_.panels[target]);
      open_batch_end_ = 0;
      for (const Contribution contribution : contributions) {
        if (layout_.is_tiny(contribution.source)) {
          list(contribution, target);
        } else {
          layout_.contributions[kept++] = contribution;
        }
      }
      if (target >= tiny_.end_panel) tiny_.pending_start.push_back(std::ssize(tiny_.pending));
    }
    layout_.contribution_start[layout_.panels.size()] = kept;
    layout_.contributions.resize(kept);
    layout_.contributions.shrink_to_fit();
  }

 private:
  /// False if there is none, or if the places could not be numbered.
  bool reserve_places() {
    tiny_.end_panel = batch_end_.empty() ? 0 : batch_end_.back();
    first_place_.reserve(tiny_.end_panel);
    Offset count = 0;
    for (const Index end : batch_end_) {
      tiny_.batch_start.push_back(count);
      for (auto s = static_cast<Index>(first_place_.size()); s < end; ++s) {
        first_place_.push_back(count);
        if (layout_.is_tiny(s))
          count += triangle_entries(layout_.panels[s].below, layout_.panels[s].below);
      }
    }
    if (count == 0 || layout_.value_count + count > std::numeric_limits<std::uint32_t>::max()) {
      return false;
    }
    tiny_.places.resize(count);
    return true;
  }

  void number_rows(const Panel& panel) {
    std::uint32_t start = 0;
    const auto number = [&](Index row) {
      row_start_[row] = std::exchange(start, start + panel.stride);
    };
    for (Index row = panel.first; row < panel.first + panel.width; ++row) number(row);
    for (const Index row : layout_.rows_below(panel)) number(row);
  }

  void list(Contribution contribution, Index target) {
    const Panel& panel = layout_.panels[target];
    const std::span<const Index> rows = layout_.rows_below(layout_.panels[contribution.source]);
    const auto below = static_cast<Index>(rows.size());
    const bool is_owed = target >= tiny_.end_panel;
    if (is_owed && contribution.source >= open_batch_end_) open_pending(contribution.source, panel);
    Offset next = first_place_[contribution.source] + triangle_entries(below, contribution.begin);
    for (Index j = contribution.begin; j < contribution.end; ++j) {
      for (Index i = j; i < below; ++i) {
        const std::uint32_t place = row_start_[rows[i]] + (rows[j] - panel.first);
        tiny_.places[next++] =
            is_owed ? layout_.value_count + slot_for(place) : panel.values + place;
      }
    }
  }

  void open_pending(Index source, const Panel& target) {
    open_batch_end_ = *std::ranges::upper_bound(batch_end_, source);
    const auto slots = static_cast<std::uint32_t>(tiny_.slot_place.size());
    tiny_.pending.push_back({source, slots, slots});
    const std::size_t entries = Offset{target.height()} * target.stride;
    slot_end_.resize(std::max(slot_end_.size(), entries));
  }

  std::uint32_t slot_for(std::uint32_t place) {
    TinyUpdates::PendingUpdate& update = tiny_.pending.back();
    if (slot_end_[place] <= update.begin) {
      tiny_.slot_place.push_back(place);
      slot_end_[place] = ++update.end;
    }
    return slot_end_[place] - 1;
  }

  Layout& layout_;
  TinyUpdates& tiny_;
  const std::vector<Index>& batch_end_;
  std::vector<Offset> first_place_;       ///< For each panel of the batches.
  std::vector<std::uint32_t> row_start_;  ///< In the present target.
  std::vector<std::uint32_t> slot_end_;   ///< By place: one past its latest slot.
  Index open_batch_end_ = 0;              ///< Of the batch whose pending update is being listed.
};

}  // namespace

void list_tiny_updates(Layout& layout, const PanelTree& tree, const Context& context) {
  TinyLister(layout, tree).run(context);
}

}  // namespace dikin::factor
