#include "solver/runtime/system/control_groups.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <utility>

#include "dikin/model.hpp"

namespace dikin {
namespace {

/// The next number of a file; infinite for "max", -1 and a file that is not there.
double next_limit(std::istream& file) {
  long long limit = 0;
  return file >> limit && limit >= 0 ? static_cast<double>(limit) : kInfinity;
}

}  // namespace

ControlGroups::ControlGroups(std::string membership, std::string root)
    : membership_(std::move(membership)), root_(std::move(root)) {}

double ControlGroups::memory_limit() const {
  return least("memory", [](const std::string& folder, bool unified) {
    std::ifstream file(folder + (unified ? "/memory.max" : "/memory.limit_in_bytes"));
    return next_limit(file);
  });
}

double ControlGroups::core_limit() const {
  return least("cpu", [](const std::string& folder, bool unified) {
    std::ifstream file(folder + (unified ? "/cpu.max" : "/cpu.cfs_quota_us"));
    const double quota = next_limit(file);
    if (!unified) file = std::ifstream(folder + "/cpu.cfs_period_us");
    const double period = next_limit(file);
    return period > 0 && period < kInfinity ? quota / period : kInfinity;
  });
}

double ControlGroups::least(const std::string& controller,
                            const std::function<double(const std::string&, bool)>& limit) const {
  double lowest = kInfinity;
  std::istringstream lines(membership_);
  // A line reads "ID:CONTROLLERS:PATH"; version 2 of the hierarchy names no controller.
  for (std::string id, controllers, path; std::getline(lines, id, ':') &&
                                          std::getline(lines, controllers, ':') &&
                                          std::getline(lines, path);) {
    const bool unified = controllers.empty();
    if (!unified && ("," + controllers + ",").find("," + controller + ",") == std::string::npos)
      continue;
    const std::string mount = unified ? root_ : root_ + "/" + controller;
    for (path += '/'; path.find('/') != std::string::npos;) {
      path.erase(path.rfind('/'));
      lowest = std::min(lowest, limit(mount + path, unified));
    }
  }
  return lowest;
}

}  // namespace dikin
