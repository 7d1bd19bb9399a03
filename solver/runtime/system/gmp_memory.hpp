#pragma once

namespace dikin {

/// While one lives, GMP throws std::bad_alloc where it would abort the process. It must outlive the
/// numbers, which are then fit only to be destroyed; GMP's own temporaries of that one call leak.
/// A host that has given GMP memory functions of its own keeps them.
class GmpThrows {
 public:
  GmpThrows();
  ~GmpThrows();
  GmpThrows(const GmpThrows&) = delete;
  GmpThrows& operator=(const GmpThrows&) = delete;
};

}  // namespace dikin
