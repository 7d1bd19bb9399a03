#pragma once

#include "dikin/model.hpp"

namespace dikin::viz {

enum class FarmRows { essential, all };

/// The farm of Mueller (2004): xij hectares of plot i go to soy, maize, rice or beans. Its
/// redundant rows cap the total area, and each xij at the size of its plot.
Model farm_model(FarmRows which);

}  // namespace dikin::viz
