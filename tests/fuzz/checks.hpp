#pragma once

#include <string_view>

namespace dikin::fuzz {

/// Feeds arbitrary bytes to one parser, which may refuse them with an InputError. A crash or any
/// other exception is a finding, and so is a result that breaks the parser's promise:
///
///     mps, lp    A model that is read is valid, and survives being written in either format.
///     nl         A model that is read is valid.
///     basis      A basis has one basic variable for each row.
///     solution   Every vector of a claim is empty or has the model's size.
///     stream     Whatever the compression and encoding, a line holds no line end and no NUL.
///     trace      A trace is written back as it was read, and none of its text ends a script.
///     request    The server's answer is such a trace.
void check(std::string_view parser, std::string_view bytes);

}  // namespace dikin::fuzz
