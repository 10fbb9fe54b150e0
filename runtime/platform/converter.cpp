#include "runtime/platform/converter.hpp"

#include <iconv.h>
#include <cerrno>

namespace agw::detail {

void Utf8Converter::Close::operator()(void* handle) const {
  iconv_close(static_cast<iconv_t>(handle));
}

std::optional<Utf8Converter> Utf8Converter::from(const std::string& encoding) {
  const iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (handle == reinterpret_cast<iconv_t>(-1)) return std::nullopt;
  return Utf8Converter(handle);
}

Utf8Converter::Result Utf8Converter::convert(std::string_view bytes) {
  Result result;
  result.text.reserve(bytes.size());
  char* input = const_cast<char*>(bytes.data());
  std::size_t remaining = bytes.size();

  // iconv may hold a character back in case an accent follows. A last call with no input flushes it.
  for (bool flushed = false; !flushed && result.fault == Fault::none;) {
    char buffer[16384];
    char* output = buffer;
    std::size_t room = sizeof buffer;
    flushed = remaining == 0;
    const std::size_t status =
        iconv(static_cast<iconv_t>(handle_.get()), flushed ? nullptr : &input, &remaining, &output, &room);
    if (status == static_cast<std::size_t>(-1) && errno != E2BIG)
      result.fault = errno == EINVAL ? Fault::truncated_character : Fault::invalid_byte;
    result.text.append(buffer, output);
  }
  result.bytes_read = bytes.size() - remaining;
  return result;
}

}  // namespace agw::detail
