#include "workbench/playground/engine/native/kept_grammars.hpp"

#include <algorithm>
#include <list>

#include "agw/grammar.hpp"
#include "workbench/cli/load_grammar.hpp"

/// Tells the client, which would rather wait for a compilation than lose it.
extern "C" void agw_note_compiling(bool is_compiling);

namespace agw::workbench::playground {
namespace {

/// Options such as `--explain` and `--machine` each compile a grammar in a way of their own.
constexpr std::size_t most_kept = 4;

struct Kept {
  std::string path;
  LoadOptions options;
  std::shared_ptr<const compiler::Loaded> loaded;
};

/// The most recently used is first.
std::list<Kept> kept;

auto members_of(const LoadOptions& options) {
  // A member that is added to LoadOptions stops this from compiling, until it is compared too.
  const auto& [files, stdlib, basic_machine, states, items, start, keep_equations] = options;
  return std::tie(files, stdlib, basic_machine, states, items, start, keep_equations);
}

struct CompilingNote {
  CompilingNote() { agw_note_compiling(true); }
  ~CompilingNote() { agw_note_compiling(false); }
};

}  // namespace

void forget_grammars() {
  kept.clear();
}

}  // namespace agw::workbench::playground

std::shared_ptr<const agw::compiler::Loaded> agw::workbench::load_grammar(const std::string& path,
                                                                          const LoadOptions& options) {
  using namespace playground;
  const auto found = std::ranges::find_if(kept, [&](const Kept& each) {
    return each.path == path && members_of(each.options) == members_of(options);
  });
  if (found != kept.end()) {
    kept.splice(kept.begin(), kept, found);
  } else {
    const CompilingNote note;
    if (kept.size() == most_kept) kept.pop_back();
    kept.push_front({path, options, compiler::Loaded::load(path, options)});
  }
  return kept.front().loaded;
}
