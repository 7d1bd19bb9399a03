#include "viz/farm.hpp"

#include <fmt/format.h>

#include <array>

#include "viz/problem/dense_model.hpp"

namespace dikin::viz {
namespace {

constexpr int kPlots = 8;
constexpr int kCrops = 4;
using ByPlot = std::array<double, kPlots>;

constexpr ByPlot kHectares = {10, 18, 22, 49, 51, 54, 77, 69};
constexpr ByPlot kSoyYield = {50, 48, 48, 50, 35, 32, 35, 38};
constexpr ByPlot kMaizeYield = {130, 120, 140, 100, 70, 65, 68, 95};
constexpr ByPlot kArea = {1, 1, 1, 1, 1, 1, 1, 1};
constexpr std::array<ByPlot, kCrops> kProfit = {{{1200, 1080, 1065, 1320, 365, 160, 360, 610},
                                                 {1040, 910, 1728, 700, -120, -380, -171, 410},
                                                 {240, 300, 300, 280, 600, 595, 620, 665},
                                                 {1450, 3380, 1890, 1220, 610, 280, 585, 900}}};

Point crop_row(int crop, const ByPlot& weights) {
  Point entries(kPlots * kCrops);
  for (int plot = 0; plot < kPlots; ++plot) entries[plot * kCrops + crop] = weights[plot];
  return entries;
}

/// `count` ones, from column `first` on.
Point run_of_ones(int first, int count) {
  Point entries(first);
  entries.resize(first + count, 1);
  return entries;
}

}  // namespace

Model farm_model(FarmRows which) {
  std::vector<DenseRow> rows;
  std::vector<std::string> row_names;
  const auto add = [&](std::string name, DenseRow row) {
    row_names.push_back(std::move(name));
    rows.push_back(std::move(row));
  };
  if (which == FarmRows::all) add("total", at_most(run_of_ones(0, kPlots * kCrops), 350));
  for (int plot = 0; plot < kPlots; ++plot) {
    add(fmt::format("plot{}", plot + 1),
        at_most(run_of_ones(plot * kCrops, kCrops), kHectares[plot]));
  }
  Point profit;
  std::vector<std::string> column_names;
  for (int plot = 0; plot < kPlots; ++plot) {
    for (int crop = 0; crop < kCrops; ++crop) {
      profit.push_back(kProfit[crop][plot]);
      column_names.push_back(fmt::format("x{}{}", plot + 1, crop + 1));
      if (which == FarmRows::essential) continue;
      add(fmt::format("cap{}{}", plot + 1, crop + 1),
          at_most(run_of_ones(plot * kCrops + crop, 1), kHectares[plot]));
    }
  }
  add("soy", at_least(crop_row(0, kSoyYield), 2500));
  add("maize", at_least(crop_row(1, kMaizeYield), 3000));
  add("rice", at_least(crop_row(2, kArea), 150));
  add("beans", at_most(crop_row(3, kArea), 80));

  Model model = dense_model(Sense::maximize, profit, rows, Signs::nonnegative);
  model.column_names = std::move(column_names);
  model.row_names = std::move(row_names);
  return model;
}

}  // namespace dikin::viz
