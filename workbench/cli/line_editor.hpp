// Reads lines from a terminal through libedit, with a history and completion.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "workbench/repl/completion.hpp"

struct editline;
struct history;

namespace agw::workbench {

class LineEditor {
 public:
  /// Is given the line up to the cursor.
  using Complete = std::function<Completions(std::string_view)>;

  explicit LineEditor(Complete complete);
  LineEditor(const LineEditor&) = delete;
  ~LineEditor();

  /// Without its line end. Nothing at the end of input. Ctrl-C abandons the line that is being typed.
  std::optional<std::string> read(std::string prompt);

 private:
  static LineEditor& owner_of(editline* editor);
  static char* on_prompt(editline* editor);
  static unsigned char on_tab(editline* editor, int key);
  void remember(const std::string& line);

  Complete complete_;
  std::string prompt_;
  std::string history_path_;  ///< Empty if the history is not kept.
  editline* editor_;
  struct history* history_;
};

}  // namespace agw::workbench
