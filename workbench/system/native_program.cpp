#include "workbench/system/native_program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <optional>

#include "runtime/command/report/status.hpp"
#include "runtime/platform/disk/file_status.hpp"
#include "runtime/platform/file.hpp"
#include "runtime/platform/interrupt.hpp"
#include "runtime/platform/process.hpp"
#include "runtime/platform/shell_word.hpp"
#include "runtime/platform/threads.hpp"
#include "workbench/system/installation.hpp"
#include "workbench/system/output_file.hpp"
#include "workbench/system/scratch_folder.hpp"

namespace agw::workbench {
namespace {

using Words = std::vector<std::string>;

/// Compiling in parallel takes more work in all, which a parser with fewer statements does not repay.
constexpr std::ptrdiff_t most_serial_statements = 5000;

constexpr std::string_view empty_program = "int main() {}\n";
constexpr std::string_view cpp20_program = R"(#include <bit>
#include <compare>
#include <concepts>
#include <span>
#include <string_view>
int size(std::integral auto number) { return std::bit_cast<int>(number); }
int main() { return std::string_view("a").starts_with('b') ? size(1) : 0; }
)";

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_program(const std::string& path) {
  std::error_code failure;
  return may_execute(path) && std::filesystem::is_regular_file(path, failure);
}

/// $CXX may be a path with blanks in it, or several words, as in `ccache g++`.
Words find_compiler(const Installation& installation) {
  const std::string chosen = variable("CXX");
  if (is_program(chosen)) return {chosen};
  if (Words words = split_words(chosen); !words.empty()) return words;
  return {is_program(installation.compiler) ? installation.compiler : "c++"};
}

void require_file(const std::string& path, std::string_view what, std::string remedy) {
  const std::error_code failure = check_readable(path);
  if (!failure) return;
  const bool is_denied = failure == std::errc::permission_denied;
  throw CommandError(fmt::format("{} `{}` {}", what, path, is_denied ? "cannot be read" : "is missing"),
                     std::move(remedy));
}

void check_installation(const Installation& installation) {
  const std::string again = "build or install agw again";
  require_file(installation.headers + "/agw/detail/api/native.hpp", "the runtime header", again);
  require_file(installation.runtime_library, "the runtime library", again);
  require_file(installation.command_library, "the command library", again);
  for (const std::string& dependency : installation.dependencies) {
    if (dependency.starts_with('/'))
      require_file(dependency, "the library", "the runtime needs it; install its development package");
  }
}

/// The header in GCC's `fatal error: x.h: No such file` or clang's `fatal error: 'x.h' file not found`.
std::optional<std::string> missing_header(std::string_view messages) {
  constexpr std::string_view fatal = "fatal error: ";
  const std::size_t start = messages.find(fatal);
  if (start == messages.npos) return std::nullopt;
  std::string_view line = messages.substr(start + fatal.size());
  line = line.substr(0, line.find('\n'));
  if (line.starts_with('\'') && line.ends_with("' file not found"))
    return std::string(line.substr(1, line.rfind('\'') - 1));
  if (line.ends_with(": No such file or directory")) return std::string(line.substr(0, line.rfind(':')));
  return std::nullopt;
}

class NativeBuild {
 public:
  explicit NativeBuild(const Installation& installation)
      : installation_(installation), compiler_(find_compiler(installation)) {}

  std::string make(std::string_view source) const {
    Words libraries{installation_.command_library, installation_.runtime_library};
    append(libraries, installation_.dependencies);
    const std::string file = scratch_.write("parser.cpp", source);
    const Words command = command_for(file, parser_flags(), libraries);
    Words quick = shortcuts(source);
    const bool has_shortcuts = !quick.empty();
    append(quick, parser_flags());
    // A shortcut may need a tool that has gone since, so only the plain command's failure is reported.
    ProcessResult result = run(command_for(file, quick, libraries));
    if (has_shortcuts && !result.succeeded()) result = run(command);
    FileContents program = read_file(scratch_.path("parser"));
    if (result.succeeded() && !program.error) return std::move(program.bytes);

    const CommandError cause = find_cause(result);
    throw CommandError(fmt::format("the C++ compiler `{}` {}; its messages are in `{}`", compiler_.front(),
                                   cause.what(), write_log(command, result)),
                       cause.remedy);
  }

 private:
  static void append(Words& words, const Words& more) { words.insert(words.end(), more.begin(), more.end()); }

  Words parser_flags() const {
    Words flags{"-std=c++20", "-O2", "-DNDEBUG", "-pipe", "-I", installation_.headers};
    append(flags, installation_.flags);
    append(flags, split_words(variable("CXXFLAGS")));
    return flags;
  }

  /// Flags that save time. They are known to suit only the compiler that built agw, as it was then.
  Words shortcuts(std::string_view source) const {
    if (!installation_.compiler_is_gcc || compiler_ != Words{installation_.compiler}) return {};
    Words flags;
    if (!installation_.precompiled_headers.empty()) append(flags, {"-I", installation_.precompiled_headers});
    if (!split_words(variable("CXXFLAGS")).empty()) return flags;
    if (installation_.has_gold) flags.emplace_back("-fuse-ld=gold");
    // GCC then cuts the one source into parts, after inlining, and compiles those on all cores.
    if (std::ranges::count(source, ';') > most_serial_statements && count_threads(0, 2) > 1)
      flags.emplace_back("-flto=auto");
    return flags;
  }

  Words command_for(const std::string& source, const Words& flags, const Words& libraries) const {
    Words command = compiler_;
    append(command, flags);
    append(command, {source, "-o", scratch_.path("parser")});
    append(command, libraries);
    return command;
  }

  /// The compiler's own temporary files go with the scratch folder, and `find_cause` reads its English.
  ProcessResult run(const Words& command) const {
    ProcessResult result = run_process(command, {}, {"TMPDIR=" + scratch_.path(), "LC_ALL=C"});
    if (DeferredInterrupt::caught()) throw CommandError("the build was interrupted");
    if (result.error)
      throw CommandError(*result.error,
                         "install a C++20 compiler, or name one in CXX; `agw parse` needs none");
    return result;
  }

  bool can_build(std::string_view source, const Words& flags, const Words& libraries = {}) const {
    return run(command_for(scratch_.write("probe.cpp", source), flags, libraries)).succeeded();
  }

  /// Completes "the C++ compiler ...". Small programs try one requirement each.
  CommandError find_cause(const ProcessResult& result) const {
    for (const char* sign : {"No space left", "Disk quota exceeded", "File too large", "File size limit"}) {
      if (result.errors.find(sign) != std::string::npos)
        return CommandError("has no room for its files", "make room, or set TMPDIR to another folder");
    }
    const std::string failed = fmt::format("could not build the parser (exit status {})", result.status);
    if (!can_build(empty_program, {}))
      return CommandError(failed,
                          "it cannot build an empty program either; repair it, or name another in CXX");
    if (!can_build(cpp20_program, {"-std=c++20"}))
      return CommandError("does not support C++20",
                          "install GCC 12 or clang 14, or later, and name it in CXX");
    if (!can_build(cpp20_program, parser_flags()))
      return CommandError("builds no C++20 with the flags that it is given", "correct CXXFLAGS, or unset it");
    if (const std::optional<std::string> header = missing_header(result.errors)) {
      return CommandError(fmt::format("cannot find the header `{}`", *header),
                          header->starts_with("agw/")
                              ? "build or install agw again"
                              : "install its development package, or add its folder to CXXFLAGS with `-I`");
    }
    for (const std::string& library : installation_.dependencies) {
      if (!library.starts_with("-l") || can_build(empty_program, parser_flags(), {library})) continue;
      return CommandError(fmt::format("cannot find the library `{}`", library.substr(2)),
                          "install its development package, or add its folder to CXXFLAGS with `-L`");
    }
    return CommandError(
        failed, "it must match the compiler that built agw, and have enough memory; CXX names another");
  }

  /// Gives the log's path. Clearing the scratch folder first may make the room for it.
  std::string write_log(const Words& command, const ProcessResult& result) const {
    std::string log = "$";
    for (const std::string& word : command) log += ' ' + shell_word(word);
    std::error_code ignored;
    std::filesystem::remove_all(scratch_.path(), ignored);
    std::string path = scratch_.path() + ".log";
    replace_file(path, log + '\n' + result.output + result.errors);
    return path;
  }

  const Installation& installation_;
  const Words compiler_;
  const DeferredInterrupt interrupt_;  ///< Outlives the folder.
  const ScratchFolder scratch_;
};

}  // namespace

std::string compile_native_program(std::string_view source) {
  const Installation installation = find_installation();
  check_installation(installation);
  return NativeBuild(installation).make(source);
}

}  // namespace agw::workbench
