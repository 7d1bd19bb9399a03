#include "solver/runtime/system/control_groups.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "dikin/model.hpp"

namespace dikin {
namespace {

TEST(ControlGroups, TheTightestLimitOfAGroupAndItsAncestorsHolds) {
  const std::filesystem::path root = ::testing::TempDir() + "cgroup-" + std::to_string(getpid());
  const auto write = [&](const std::string& file, const char* text) {
    std::filesystem::create_directories((root / file).parent_path());
    std::ofstream(root / file) << text << '\n';
  };
  write("a/memory.max", "5000");
  write("a/b/memory.max", "max");
  write("memory/memory.limit_in_bytes", "9000");
  write("memory/c/memory.limit_in_bytes", "9223372036854771712");
  EXPECT_EQ(ControlGroups("0::/a/b\n", root).memory_limit(), 5000);
  EXPECT_EQ(ControlGroups("5:cpu:/a\n4:memory:/c\n", root).memory_limit(), 9000);
  EXPECT_EQ(ControlGroups("0::/\n", root).memory_limit(), kInfinity);
  EXPECT_EQ(ControlGroups("", root).memory_limit(), kInfinity);

  write("a/cpu.max", "150000 100000");
  write("a/b/cpu.max", "max 100000");
  write("cpu/c/cpu.cfs_quota_us", "400000");
  write("cpu/c/cpu.cfs_period_us", "100000");
  write("cpu/cpu.cfs_quota_us", "-1");
  write("cpu/cpu.cfs_period_us", "100000");
  EXPECT_EQ(ControlGroups("0::/a/b\n", root).core_limit(), 1.5);
  EXPECT_EQ(ControlGroups("3:cpu,cpuacct:/c\n", root).core_limit(), 4);
  EXPECT_EQ(ControlGroups("2:cpuset:/c\n3:cpu:/\n", root).core_limit(), kInfinity);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace dikin
