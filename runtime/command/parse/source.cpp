#include "runtime/command/parse/source.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "agw/limits.hpp"
#include "runtime/command/report/status.hpp"
#include "runtime/platform/file.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t most_copied_bytes = 1 << 16;

}  // namespace

OpenSource::OpenSource(const Source& source) : source_(source) {
  if (source.kind == Source::Kind::text) return;
  descriptor_ =
      source.kind == Source::Kind::file ? open(source.name.c_str(), O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
  if (descriptor_ < 0) fail(errno);

  struct stat status;
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
}

OpenSource::~OpenSource() {
  if (mapping_ != nullptr) munmap(mapping_, size_);
  if (source_.kind == Source::Kind::file) close(descriptor_);
}

bool OpenSource::read_some(std::string& bytes) {
  if (ended_) return false;
  if (source_.kind == Source::Kind::text) {
    bytes += source_.text;
    ended_ = true;
    return true;
  }
  const std::size_t before = bytes.size();
  if (const int failure = read_block(descriptor_, bytes)) fail(failure);
  ended_ = bytes.size() == before;
  return !ended_;
}

std::string_view OpenSource::read_all(std::uint64_t most_bytes) {
  // Standard input may have been read in part by whoever shares it.
  if (size_ > most_copied_bytes && lseek(descriptor_, 0, SEEK_CUR) == 0) {
    void* const mapping = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor_, 0);
    if (mapping != MAP_FAILED) {
      mapping_ = mapping;
      lseek(descriptor_, 0, SEEK_END);
      return {static_cast<const char*>(mapping), size_};
    }
  }
  bytes_.reserve(size_);
  while (read_some(bytes_)) require_input_bytes(bytes_.size(), most_bytes);
  return bytes_;
}

void OpenSource::fail(int number) const {
  const bool named = source_.kind == Source::Kind::file;
  throw CommandError(cannot_read(named ? '`' + source_.name + '`' : "standard input", number));
}

}  // namespace agw::detail
