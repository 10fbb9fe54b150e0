#include "compiler/system/native_program.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "compiler/system/installation.hpp"
#include "compiler/system/output_file.hpp"
#include "compiler/system/scratch_folder.hpp"
#include "runtime/process/process.hpp"
#include "runtime/report/status.hpp"
#include "runtime/text/file.hpp"

namespace agw::compiler {
namespace {

using Words = std::vector<std::string>;

/// Puts off Ctrl-C until it is destroyed, so that what is declared after it is cleaned up first. The compiler
/// gets the signal too, and ends at once.
class DeferredInterrupt {
 public:
  DeferredInterrupt() : before_(std::signal(SIGINT, [](int) { caught_ = 1; })) {
    if (before_ == SIG_IGN) std::signal(SIGINT, SIG_IGN);
  }
  DeferredInterrupt(const DeferredInterrupt&) = delete;
  ~DeferredInterrupt() {
    std::signal(SIGINT, before_);
    if (caught()) std::raise(SIGINT);
  }

  bool caught() const { return caught_ != 0; }

 private:
  static inline volatile std::sig_atomic_t caught_ = 0;
  void (*before_)(int);
};

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_executable(const std::string& path) {
  return access(path.c_str(), X_OK) == 0;
}

/// $CXX may be a path with blanks in it, or several words, as in `ccache g++`.
Words find_compiler(const Installation& installation) {
  const std::string chosen = variable("CXX");
  if (is_executable(chosen)) return {chosen};
  if (Words words = split_words(chosen); !words.empty()) return words;
  return {is_executable(installation.compiler) ? installation.compiler : "c++"};
}

Words compiler_command(const Installation& installation, const std::string& source,
                       const std::string& program) {
  Words command = find_compiler(installation);
  const auto add = [&](const Words& words) { command.insert(command.end(), words.begin(), words.end()); };
  add({"-std=c++20", "-O2", "-DNDEBUG", "-pipe", "-I", installation.headers});
  add(installation.flags);
  add(split_words(variable("CXXFLAGS")));
  add({source, "-o", program, installation.runtime_library});
  add(installation.dependencies);
  return command;
}

std::string log_of(const Words& command, const ProcessResult& result) {
  std::string log = "$";
  for (const std::string& word : command) log += ' ' + word;
  return log + '\n' + result.output + result.errors;
}

}  // namespace

std::string compile_native_program(std::string_view source) {
  const Installation installation = find_installation();
  if (access(installation.runtime_library.c_str(), R_OK) != 0) {
    throw CommandError(fmt::format("the runtime library `{}` is missing", installation.runtime_library),
                       "build or install agw again");
  }

  const DeferredInterrupt interrupt;
  const ScratchFolder scratch;
  const Words command =
      compiler_command(installation, scratch.write("parser.cpp", source), scratch.path("parser"));
  const ProcessResult result = run_process(command);
  if (interrupt.caught()) throw CommandError("the build was interrupted");
  if (result.error) {
    throw CommandError(*result.error, "install a C++20 compiler, or name one in CXX; `agw parse` needs none");
  }

  FileContents program = read_file(scratch.path("parser"));
  if (result.succeeded() && !program.error) return std::move(program.bytes);

  const std::string log = scratch.path() + ".log";
  replace_file(log, log_of(command, result));
  throw CommandError(
      fmt::format(
          "the C++ compiler `{}` could not build the parser (exit status {}); its messages are in `{}`",
          command.front(), result.status, log),
      "it must support C++20, and match the compiler that built agw; CXX names another");
}

}  // namespace agw::compiler
