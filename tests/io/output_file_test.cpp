#include "io/text/output_file.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/stat.h>

#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;

void write_whole(const std::string& path, const std::string& text) {
  io::OutputFile file(path);
  file.write(text);
  file.commit();
}

TEST(OutputFile, LeavesTheOldFileUnlessCommitted) {
  const Scratch scratch;
  const std::string path = scratch.file("out", "old");
  io::OutputFile(path).write("new");
  io::require_writable(scratch.path("other"));
  EXPECT_EQ(content_of(path), "old");
  EXPECT_EQ(scratch.count_files(), 1);
}

TEST(OutputFile, KeepsLinksAndPermissions) {
  const Scratch scratch;
  fs::create_symlink("target", scratch.path("link"));
  write_whole(scratch.path("link"), "first");
  fs::permissions(scratch.path("target"), fs::perms::owner_all);
  write_whole(scratch.path("link"), "second");
  EXPECT_TRUE(fs::is_symlink(scratch.path("link")));
  EXPECT_EQ(content_of(scratch.path("target")), "second");
  EXPECT_EQ(fs::status(scratch.path("target")).permissions(), fs::perms::owner_all);
}

TEST(OutputFile, WritesIntoAFifo) {
  const Scratch scratch;
  const std::string path = scratch.path("pipe");
  ASSERT_EQ(::mkfifo(path.c_str(), 0600), 0);
  io::require_writable(path);
  const int reader = ::open(path.c_str(), O_RDONLY | O_NONBLOCK);
  write_whole(path, "text");
  std::string received(4, ' ');
  EXPECT_EQ(::read(reader, received.data(), received.size()), 4);
  ::close(reader);
  EXPECT_EQ(received, "text");
  EXPECT_TRUE(fs::is_fifo(path));
}

TEST(OutputFile, NamesTheCauseOfAFailure) {
  const Scratch scratch;
  fs::create_symlink("loop", scratch.path("loop"));
  const auto failure = [](const std::string& path) {
    return error_of([&] { io::require_writable(path); });
  };
  EXPECT_THAT(failure(scratch.path("none/out")), HasSubstr("none/out: cannot write: No such"));
  EXPECT_THAT(failure(scratch.path("")), HasSubstr("directory"));
  EXPECT_THAT(failure(scratch.path("loop")), HasSubstr("symbolic links"));
}

TEST(OutputFile, RecognisesAFileUnderAnotherName) {
  const Scratch scratch;
  const std::string model = scratch.file("model", "");
  fs::create_symlink(model, scratch.path("link"));
  EXPECT_TRUE(io::would_overwrite(scratch.path("link"), model));
  EXPECT_TRUE(io::would_overwrite(scratch.path("./new"), scratch.path("new")));
  EXPECT_FALSE(io::would_overwrite(scratch.path("new"), model));
}

}  // namespace
}  // namespace dikin::testing
