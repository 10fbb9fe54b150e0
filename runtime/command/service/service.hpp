// What a language offers an editor. It knows nothing of the protocol, which is in `runtime/command/protocol`.
#pragma once

#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

#include "runtime/command/service/editor.hpp"

namespace agw::detail::service {

/// What one call may spend. A Meter holds the thread to it, so `tick` throws LimitReached past it. A parse
/// brings its own Meter, and must be given both members.
struct Budget {
  std::stop_token stop;
  double seconds = 0;
};

/// The file can be read, but need not be open. The offset is 0 where the question is about all of the file.
struct Question {
  std::string path;
  std::size_t offset = 0;
  Budget budget;
};

/// Thrown to decline a request, such as a rename, with a reason for the user.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The services that the editor is told of at the start.
struct Offers {
  std::string name;  ///< Shown as the source of diagnostics.
  bool fixes = false;
  bool navigation = false;  ///< Definition, references and rename.
  bool hover = false;
  bool completion = false;
  bool signatures = false;
  bool outline = false;
  bool colours = false;
  bool folds = false;
  bool selections = false;
  bool formatting = false;
  std::vector<std::string> completion_triggers;  ///< Characters that ask for completion, besides letters.
};

/// One thread makes all the calls. Any exception ends only the call, and is reported to the editor.
class Service {
 public:
  virtual ~Service() = default;

  virtual Offers offers() const = 0;

  /// These files have been opened, edited or closed, or have changed while they were watched. It comes before
  /// any question about the new texts, and ends with `Editor::show`. A further edit stops it: what it shows
  /// is then ignored, and its paths are part of the next call.
  virtual void update(const std::vector<std::string>& changed, const Budget& budget) = 0;

  /// Where the system has no threads: does one piece of the work that is otherwise done in the background.
  /// False if none was left, now or for later. It must not throw.
  virtual bool work_while_idle() { return false; }

  virtual std::vector<Location> definitions(const Question&) { return {}; }
  /// With the definition itself.
  virtual std::vector<Reference> references(const Question&) { return {}; }
  /// Those in the question's file, and perhaps others. It is asked at each move of the cursor.
  virtual std::vector<Reference> highlights(const Question& question) { return references(question); }
  /// The name that `rename` would change.
  virtual std::optional<Range> renamable(const Question&) { return {}; }
  virtual std::vector<Edit> rename(const Question&, const std::string& /*name*/) { return {}; }

  virtual std::optional<Hover> hover(const Question&) { return {}; }
  virtual Completions completions(const Question&) { return {}; }
  /// The likeliest first.
  virtual std::vector<Signature> signatures(const Question&) { return {}; }

  // These three may come in any order. Of colours that overlap, the one that begins first is kept.

  virtual std::vector<Symbol> outline(const Question&) { return {}; }
  virtual std::vector<Colour> colours(const Question&) { return {}; }
  virtual std::vector<Fold> folds(const Question&) { return {}; }

  /// The ranges around the offset, from the innermost out.
  virtual std::vector<Range> selections(const Question&) { return {}; }
  /// The whole text. If it has no CR, it gets the line ends of the old one.
  virtual std::optional<std::string> formatted(const Question&) { return {}; }
};

}  // namespace agw::detail::service
