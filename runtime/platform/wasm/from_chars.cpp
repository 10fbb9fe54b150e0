#include "runtime/platform/wasm/from_chars.hpp"

#include <cctype>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <string>

std::from_chars_result std::from_chars(const char* first, const char* last, double& value) {
  // `strtod` would also take blanks, a plus sign and hexadecimal digits.
  std::string text(first, last);
  if (text.empty() || text.front() == '+' || std::isspace(static_cast<unsigned char>(text.front())) != 0)
    return {first, std::errc::invalid_argument};
  if (const std::size_t marker = text.find_first_of("xX"); marker != text.npos) text.resize(marker);

  char* end = nullptr;
  errno = 0;
  const double number = std::strtod(text.c_str(), &end);
  const char* const stop = first + (end - text.c_str());
  if (stop == first) return {first, std::errc::invalid_argument};
  // A subnormal number is in range.
  if (errno == ERANGE && (number == 0 || std::isinf(number))) return {stop, std::errc::result_out_of_range};
  value = number;
  return {stop, std::errc()};
}
