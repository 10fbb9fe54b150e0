#include "runtime/command/parse/line_reader.hpp"

#include <algorithm>

#include "runtime/base/text/encoding.hpp"

namespace agw::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t longest_mark = 4;

bool could_begin_mark(std::string_view bytes) {
  return bytes.size() < longest_mark && (bytes.empty() || "\xEF\xFE\xFF\0"sv.find(bytes[0]) != bytes.npos);
}

/// The bytes of a line feed in an encoding, found by trying those of ASCII, UTF-16, UTF-32 and EBCDIC.
std::string_view line_feed_of(std::string_view encoding) {
  for (const std::string_view spelling : {"\n"sv, "\n\0"sv, "\0\n"sv, "\n\0\0\0"sv, "\0\0\0\n"sv, "\x25"sv}) {
    const DecodedText decoded = decode_text(spelling, encoding);
    if (!decoded.error && decoded.text() == "\n") return spelling;
  }
  return "\n";
}

}  // namespace

LineReader::LineReader(const Source& source, std::string encoding, std::uint64_t longest)
    : source_(source), encoding_(std::move(encoding)), longest_(longest) {
  while (could_begin_mark(buffer_) && source_.read_some(buffer_)) continue;
  const std::string_view marked = is_bytes_encoding(encoding_) ? "" : marked_encoding(buffer_);
  encoding_ = std::string(marked.empty() ? likely_encoding(buffer_, encoding_) : marked);
  line_feed_ = line_feed_of(encoding_);
}

Lines LineReader::read(std::size_t most) {
  Lines lines{.first_number = next_number_, .encoding = encoding_};
  while (lines.size() < most && !gave_up_) {
    const std::size_t end = find_line_feed();
    if (std::min(end, buffer_.size()) - start_ > longest_) {
      take_line(lines, start_ + longest_ + 1, buffer_.size());
      gave_up_ = true;
    } else if (end != buffer_.npos) {
      take_line(lines, end, end + line_feed_.size());
    } else if (lines.size() > 0) {
      break;
    } else if (!refill() && !cut_at_carriage_returns()) {
      if (start_ < buffer_.size()) take_line(lines, buffer_.size(), buffer_.size());
      break;
    }
  }
  if (source_.size() > 0) lines.fraction_read = static_cast<double>(dropped_ + start_) / source_.size();
  return lines;
}

std::size_t LineReader::find_line_feed() {
  const std::size_t unit = line_feed_.size();
  std::size_t found = buffer_.find(line_feed_, searched_);
  while (found != buffer_.npos && (found - start_) % unit != 0) found = buffer_.find(line_feed_, found + 1);
  if (found == buffer_.npos) searched_ = buffer_.size() - (buffer_.size() - start_) % unit;
  return found;
}

/// If the whole source had no line feed, reads it again with CR as the line end. False if that does not
/// apply, or has been done already.
bool LineReader::cut_at_carriage_returns() {
  if (next_number_ > 1 || is_bytes_encoding(encoding_) || line_feed_.find('\n') == line_feed_.npos)
    return false;
  std::replace(line_feed_.begin(), line_feed_.end(), '\n', '\r');
  searched_ = start_;
  return true;
}

void LineReader::take_line(Lines& lines, std::size_t end, std::size_t next) {
  lines.bytes.append(buffer_, start_, end - start_);
  lines.ends.push_back(lines.bytes.size());
  start_ = searched_ = next;
  ++next_number_;
}

bool LineReader::refill() {
  buffer_.erase(0, start_);
  dropped_ += start_;
  searched_ -= start_;
  start_ = 0;
  return source_.read_some(buffer_);
}

}  // namespace agw::detail
