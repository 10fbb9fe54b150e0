#include "workbench/cli/line_editor.hpp"

#include <histedit.h>

#include <cstdlib>

#include "runtime/command/report/console.hpp"
#include "runtime/platform/interrupt.hpp"
#include "runtime/platform/terminal.hpp"

namespace agw::workbench {
namespace {

constexpr int most_remembered_lines = 1000;

std::string find_history_path() {
  if (const char* path = std::getenv("AGW_HISTORY")) return path;
  const char* home = std::getenv("HOME");
  return home == nullptr ? "" : std::string(home) + "/.agw_history";
}

}  // namespace

LineEditor::LineEditor(Complete complete)
    : complete_(std::move(complete)), history_path_(find_history_path()) {
  // Grammars and their inputs are UTF-8, and libedit drops the characters that its locale lacks.
  use_utf8_locale();
  editor_ = el_init("agw", stdin, stdout, stderr);
  history_ = history_init();
  if (editor_ == nullptr || history_ == nullptr)
    throw CommandError("the terminal cannot be set up for editing");

  HistEvent event;
  ::history(history_, &event, H_SETSIZE, most_remembered_lines);
  ::history(history_, &event, H_SETUNIQUE, 1);
  if (!history_path_.empty()) ::history(history_, &event, H_LOAD, history_path_.c_str());

  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_SIGNAL, 1);
  el_set(editor_, EL_PROMPT, on_prompt);
  el_set(editor_, EL_HIST, ::history, history_);
  el_set(editor_, EL_ADDFN, "agw-complete", "Complete a word", on_tab);
  el_set(editor_, EL_BIND, "^I", "agw-complete", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  el_source(editor_, nullptr);
}

LineEditor::~LineEditor() {
  el_end(editor_);
  history_end(history_);
}

std::optional<std::string> LineEditor::read(std::string prompt) {
  prompt_ = std::move(prompt);
  const InterruptibleReads interrupts;
  for (;;) {
    InterruptibleReads::forget();
    int count = 0;
    if (const char* typed = el_gets(editor_, &count)) {
      std::string line = typed;
      if (line.ends_with('\n')) line.pop_back();
      remember(line);
      return line;
    }
    print_results("\n");
    if (!InterruptibleReads::caught()) return std::nullopt;
  }
}

/// The file is written at once, so that a session which is killed keeps its history.
void LineEditor::remember(const std::string& line) {
  if (line.empty()) return;
  HistEvent event;
  ::history(history_, &event, H_ENTER, line.c_str());
  if (!history_path_.empty()) ::history(history_, &event, H_SAVE, history_path_.c_str());
}

LineEditor& LineEditor::owner_of(editline* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

char* LineEditor::on_prompt(editline* editor) {
  return owner_of(editor).prompt_.data();
}

unsigned char LineEditor::on_tab(editline* editor, int) {
  // No exception may pass through the library, which is C.
  try {
    const LineInfo* line = el_line(editor);
    const Completions found = owner_of(editor).complete_(std::string(line->buffer, line->cursor));
    if (const std::string certain = found.certain_part(); !certain.empty())
      return el_insertstr(editor, certain.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
    const std::vector<std::string> choices = found.choices();
    if (choices.empty()) return CC_REFRESH_BEEP;
    print_results("\n" + in_columns(choices, terminal_width()));
    return CC_REDISPLAY;
  } catch (const std::exception&) {
    return CC_ERROR;
  }
}

}  // namespace agw::workbench
