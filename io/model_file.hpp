#pragma once

#include "dikin/model.hpp"
#include "io/literal.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// Tells MPS from LP by the first line that is not blank, and reads the model. `listener`, if
/// given, hears of every number that goes into it.
Model read_model(TextInput& input, const LiteralListener& listener = {});

}  // namespace dikin::io
