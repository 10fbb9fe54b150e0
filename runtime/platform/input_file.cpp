#include "runtime/platform/input_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <cerrno>
#include "runtime/platform/descriptor.hpp"

namespace agw::detail {

InputFile::~InputFile() {
  if (!mapping_.empty()) munmap(const_cast<char*>(mapping_.data()), mapping_.size());
  if (owns_descriptor_) close(descriptor_);
}

int InputFile::open(const std::string& path) {
  descriptor_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  owns_descriptor_ = descriptor_ >= 0;
  return owns_descriptor_ ? 0 : errno;
}

std::size_t InputFile::size() const {
  struct stat status;
  return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

int InputFile::read_some(std::string& bytes) {
  return read_block(descriptor_, bytes);
}

std::optional<std::string_view> InputFile::map() {
  // Standard input may have been read in part by another process that shares it.
  if (lseek(descriptor_, 0, SEEK_CUR) != 0) return std::nullopt;
  const std::size_t length = size();
  const void* const start = mmap(nullptr, length, PROT_READ, MAP_PRIVATE, descriptor_, 0);
  if (start == MAP_FAILED) return std::nullopt;
  lseek(descriptor_, 0, SEEK_END);
  mapping_ = {static_cast<const char*>(start), length};
  return mapping_;
}

}  // namespace agw::detail
