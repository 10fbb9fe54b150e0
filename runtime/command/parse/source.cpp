#include "runtime/command/parse/source.hpp"

#include "agw/limits.hpp"
#include "runtime/command/report/status.hpp"
#include "runtime/platform/file.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t most_copied_bytes = 1 << 16;

}  // namespace

OpenSource::OpenSource(const Source& source) : source_(source) {
  if (source.kind == Source::Kind::text) return;
  if (source.kind == Source::Kind::file) {
    if (const int failure = file_.open(source.name)) fail(failure);
  }
  size_ = file_.size();
}

bool OpenSource::read_some(std::string& bytes) {
  if (ended_) return false;
  if (source_.kind == Source::Kind::text) {
    bytes += source_.text;
    ended_ = true;
    return true;
  }
  const std::size_t before = bytes.size();
  if (const int failure = file_.read_some(bytes)) fail(failure);
  ended_ = bytes.size() == before;
  return !ended_;
}

std::string_view OpenSource::read_all(std::uint64_t most_bytes) {
  if (size_ > most_copied_bytes) {
    if (const std::optional<std::string_view> mapped = file_.map()) return *mapped;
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
