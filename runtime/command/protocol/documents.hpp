// The texts that the editor has open, and the saved files beside them.
#pragma once

#include <cstdint>
#include <list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runtime/command/protocol/json_view.hpp"
#include "runtime/command/protocol/lined_text.hpp"
#include "runtime/command/service/answers.hpp"
#include "runtime/platform/disk/file_status.hpp"

namespace agw::detail::protocol {

struct Document {
  std::string uri;  ///< As the client spells it, if the document is open.
  std::string path;
  LinedText lines;
  std::optional<std::int64_t> version;

  /// These read a `Position` and a `Range`, and throw JsonError.
  std::size_t offset_at(const JsonView& position) const;
  service::Range range_at(const JsonView& range) const;
};

class Documents {
 public:
  void count_in(Unit unit) { unit_ = unit; }

  // Each takes the parameters of the notification, and gives the path. A faulty one throws JsonError, and
  // changes nothing.

  std::string open(const JsonView& params);
  std::string edit(const JsonView& params);
  std::string close(const JsonView& params);

  std::vector<std::string> open_paths() const;

  /// Open or saved. Null if it cannot be read. It lasts until `forget_saved` or the next notification.
  const Document* find(const std::string& path);
  void forget_saved();

  void watch(const std::vector<std::string>& paths);
  /// The watched files that have changed on the disk since they were read, or since the last call.
  std::vector<std::string> changed_on_disk();

 private:
  struct OpenDocument : Document {
    std::string identity;  ///< The same for all the paths to one file.
  };

  std::list<OpenDocument>::iterator find_open(const JsonView& params);
  const Document* look_up(const std::string& path);

  Unit unit_ = Unit::utf16;
  std::list<OpenDocument> open_;
  std::list<Document> saved_;
  std::map<std::string, const Document*> found_;     ///< The answers of `find`.
  std::map<std::string, FileStamp> stamps_at_read_;  ///< Of `saved_`, and of the files that were missing.
  std::map<std::string, FileStamp> watched_;
};

}  // namespace agw::detail::protocol
