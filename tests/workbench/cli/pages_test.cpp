// Runs the examples of Markdown pages: the manual, and the behaviours in tests/workbench/cli/pages.
//
// Each page has a scratch folder, where `samples` and `agw` can be reached. A fenced `ag` block whose first
// line is `// NAME.ag` is written there, and must pass `agw check` unless a console block shows an error in
// it. Any block after `<!-- file: NAME -->` is written too. A `console` block is run: see session.hpp.
#include <filesystem>
#include <functional>
#include <set>
#include <span>

#include "tests/support/catch.hpp"
#include "tests/support/run.hpp"
#include "tests/workbench/cli/session.hpp"

namespace agw::test {
namespace {

struct Block {
  std::string language;
  std::string file;  ///< That it is written to.
  std::size_t first_line = 0;
  std::vector<std::string> lines;
};

std::string between(const std::string& line, std::string_view before, std::string_view after) {
  if (line.size() < before.size() + after.size() || !line.starts_with(before) || !line.ends_with(after))
    return {};
  return line.substr(before.size(), line.size() - before.size() - after.size());
}

std::string grammar_named_by(const Block& block) {
  const std::string stem = block.lines.empty() ? "" : between(block.lines.front(), "// ", ".ag");
  return block.language != "ag" || stem.empty() || stem.find(' ') != stem.npos ? "" : stem + ".ag";
}

std::vector<Block> read_blocks(const std::vector<std::string>& lines) {
  std::vector<Block> blocks;
  std::string announced;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const std::size_t indent = lines[index].find_first_not_of(' ');
    if (indent == std::string::npos) continue;
    const std::string opening = lines[index].substr(indent);
    if (!opening.starts_with("```")) {
      announced = between(opening, "<!-- file: ", " -->");
      continue;
    }
    Block& block = blocks.emplace_back(Block{opening.substr(3), std::exchange(announced, {}), index + 2});
    const std::string closing = std::string(indent, ' ') + "```";
    for (++index; index < lines.size() && lines[index] != closing; ++index) {
      block.lines.push_back(lines[index].substr(std::min(indent, lines[index].size())));
    }
    if (block.file.empty()) block.file = grammar_named_by(block);
  }
  return blocks;
}

/// Whether a console block shows an error in the file of `blocks[0]`, before that is written again.
bool is_shown_to_fail(std::span<const Block> blocks) {
  const std::string& file = blocks.front().file;
  for (const Block& block : blocks.subspan(1)) {
    if (block.file == file) break;
    if (block.language != "console") continue;
    for (const std::string& line : block.lines) {
      if (line.find(file) != line.npos && line.find("error") != line.npos && !line.starts_with("$ "))
        return true;
    }
  }
  return false;
}

class PageRun {
 public:
  explicit PageRun(std::string page) : page_(std::move(page)) {
    namespace fs = std::filesystem;
    fs::create_directory_symlink(fs::absolute("samples"), scratch_.path("samples"));
  }

  void run() {
    const std::vector<Block> blocks = read_blocks(lines_of(file_text(page_)));
    for (std::span<const Block> rest = blocks; !rest.empty(); rest = rest.subspan(1)) {
      const Block& block = rest.front();
      if (!block.file.empty()) {
        write(block);
        if (block.file == grammar_named_by(block) && !is_shown_to_fail(rest)) unchecked_.insert(block.file);
      } else if (block.language == "console") {
        check_grammars();
        check_exchanges(read_exchanges(block.lines, page_, block.first_line), scratch_.path());
      }
    }
    check_grammars();
  }

 private:
  void write(const Block& block) {
    if (unchecked_.contains(block.file)) check_grammars();
    std::string text;
    for (const std::string& line : block.lines) text += line + '\n';
    scratch_.write(block.file, text);
  }

  /// This is put off, because a grammar may read a file that the page gives after it.
  void check_grammars() {
    for (const std::string& grammar : std::exchange(unchecked_, {})) {
      const RunResult result = run_agw({"check", grammar}, {.folder = scratch_.path()});
      INFO(page_ << ": " << grammar << '\n' << result.errors);
      CHECK(result.status == 0);
    }
  }

  std::string page_;
  ScratchFolder scratch_;
  std::set<std::string> unchecked_;
};

void run_pages(const std::vector<std::string>& pages) {
  REQUIRE_FALSE(pages.empty());
  for (const std::string& page : pages) {
    DYNAMIC_SECTION(page) {
      PageRun(page).run();
    }
  }
}

bool starts_threads(const std::string& page) {
  return file_text(page).find("--jobs") != std::string::npos;
}

/// Each of its commands loads the model of English, which takes a sanitizer ten seconds.
const std::string guide_for_linguists = "docs/linguists.md";

TEST_CASE("every example in the manual prints what it shows", "[docs]") {
  std::vector<std::string> pages = files_under("docs", ".md");
  pages.push_back("README.md");
  std::erase(pages, guide_for_linguists);
  run_pages(pages);
}

TEST_CASE("every example in the guide for linguists prints what it shows", "[docs][heavy]") {
  run_pages({guide_for_linguists});
}

TEST_CASE("the commands behave as their pages say", "[commands]") {
  std::vector<std::string> pages = files_under("tests/workbench/cli/pages", ".md");
  std::erase_if(pages, starts_threads);
  run_pages(pages);
}

TEST_CASE("the commands that start threads behave as their pages say", "[commands][threads]") {
  std::vector<std::string> pages = files_under("tests/workbench/cli/pages", ".md");
  std::erase_if(pages, std::not_fn(starts_threads));
  run_pages(pages);
}

}  // namespace
}  // namespace agw::test
