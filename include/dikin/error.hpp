#pragma once

#include <stdexcept>

namespace dikin {

/// A model, file or option that cannot be used. The message names the cause, and for a file it
/// reads "FILE:LINE: cause".
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace dikin
