#pragma once

#include <functional>
#include <string>

namespace dikin {

/// The limits that Linux's control groups, of either version, put on a process: a container's, as
/// a rule. Each is the least of a group and its ancestors, and infinite where there is none.
class ControlGroups {
 public:
  /// `membership` is the content of /proc/PID/cgroup, and `root` is where the groups are mounted.
  ControlGroups(std::string membership, std::string root);

  [[nodiscard]] double memory_limit() const;  ///< In bytes.
  [[nodiscard]] double core_limit() const;    ///< The quota of processor time, in cores.

 private:
  /// The least of limit(folder, whether it is of version 2).
  [[nodiscard]] double least(const std::string& controller,
                             const std::function<double(const std::string&, bool)>& limit) const;

  std::string membership_;
  std::string root_;
};

}  // namespace dikin
