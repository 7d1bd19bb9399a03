#pragma once

#include <string_view>

/// Each feeds arbitrary bytes to one parser, which may refuse them with an InputError. A crash or
/// any other exception is a finding, and so is a result that breaks the parser's promises.
namespace dikin::fuzz {

/// A model that is read is valid, and survives being written in either format.
void check_mps(std::string_view bytes);
void check_lp(std::string_view bytes);

/// A model that is read is valid.
void check_nl(std::string_view bytes);

/// A basis has one basic variable for each row.
void check_basis(std::string_view bytes);

/// Every vector of a claim is empty or has the model's size.
void check_solution(std::string_view bytes);

/// Whatever the compression and encoding, a line holds no line end and no NUL.
void check_stream(std::string_view bytes);

}  // namespace dikin::fuzz
