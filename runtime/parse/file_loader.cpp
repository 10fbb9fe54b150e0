#include "runtime/parse/file_loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/parse/engine.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/engine/scan/singled_out.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/platform/file.hpp"

namespace agw::detail {
namespace {

using Path = std::filesystem::path;

/// Absolute, and with no link, `.` or `..` in it.
Path resolved(const Path& path) {
  std::error_code ignored;
  const Path whole = std::filesystem::weakly_canonical(
      std::filesystem::absolute(path.empty() ? Path(".") : path, ignored), ignored);
  return whole.has_filename() ? whole : whole.parent_path();
}

bool lies_in(const Path& file, const Path& folder) {
  return !folder.empty() && std::ranges::mismatch(folder, file).in1 == folder.end();
}

class FileLoader final : public Loader {
 public:
  FileLoader(const Context& context, ParseOptions options)
      : tables_(*context.tables),
        engine_(tables_, *context.evaluator, context.externs),
        options_(std::move(options)) {
    for (const GlobalId global : context.globals.ids()) engine_.set(global, context.globals[global]);
    engine_.set_start(tables_.late.loaded);
    engine_.leave_nodes_to_caller();
    if (!options_.input_path.empty()) folders_.push_back(Path(options_.input_path).parent_path());
    folders_.insert(folders_.end(), options_.include_folders.begin(), options_.include_folders.end());
    for (const Path& folder : folders_) resolved_folders_.push_back(resolved(folder));
    if (!options_.input_path.empty() && context.start == tables_.late.loaded)
      files_[resolved(options_.input_path)].emplace();
    options_.forest = options_.syntax_tree = options_.why = options_.keep_nodes = false;
  }

  const ParsedFile* load(const std::string& path, const LoadedFile* asking) override {
    tick(path.size());
    if (path.empty() || path.size() > longest_path || path.find('\0') != path.npos) return nullptr;
    const auto [answer, is_new] = answers_.try_emplace({asking, path});
    if (!is_new) return answer->second;
    try {
      if (asking != nullptr) answer->second = try_file(Path(asking->name).parent_path() / path);
      for (auto folder = folders_.begin(); answer->second == nullptr && folder != folders_.end(); ++folder)
        answer->second = try_file(*folder / path);
    } catch (...) {
      answers_.erase(answer);
      throw;
    }
    return answer->second;
  }

 private:
  static constexpr std::size_t longest_path = 4096;

  const ParsedFile* try_file(const Path& path) {
    const Path whole = resolved(path);
    if (std::ranges::none_of(resolved_folders_, [&](const Path& folder) { return lies_in(whole, folder); }))
      return nullptr;
    auto known = files_.find(whole);
    if (known == files_.end())
      known = files_.emplace(whole, parse(path.lexically_normal().string(), whole)).first;
    return known->second ? &*known->second : nullptr;
  }

  /// Nothing if there is no such file.
  std::optional<FileContents> read(const std::string& name, const Path& whole) const {
    if (options_.read_file) {
      if (std::optional<std::string> text = options_.read_file(name)) return FileContents{std::move(*text)};
    }
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(whole, ignored)) return std::nullopt;
    const std::uintmax_t size = std::filesystem::file_size(whole, ignored);
    if (!ignored) require_input_bytes(size, options_.limits.stream_bytes());
    return read_file(name);
  }

  std::optional<ParsedFile> parse(const std::string& name, const Path& whole) {
    std::optional<FileContents> contents = read(name, whole);
    if (!contents) return std::nullopt;
    if (++count_ > most_loaded_files)
      throw LimitReached{fmt::format("the input loads more than {} files", most_loaded_files)};
    std::string& text = contents->bytes;
    const std::optional<EncodingError> undecoded = decode_in_place(text);
    if (!singles_out_carriage_return(tables_.scanner))
      text = singles_out_accents(tables_.scanner) ? with_plain_line_ends(text) : plain_source(text);

    const auto file = std::make_shared<const LoadedFile>(LoadedFile{name, std::move(text)});
    ParsedFile parsed{file, Input(std::shared_ptr<const std::string>(file, &file->text))};
    if (contents->error || undecoded) {
      const std::size_t end = parsed.input.size();
      parsed.errors.push_back(error_at(ErrorKind::lexical, parsed.input, {end, end},
                                       contents->error ? *contents->error : undecoded->cause));
      return parsed;
    }
    Outcome outcome = engine_.parse(parsed.input, options_);
    for (const Error& error : outcome.errors) {
      if (error.kind == ErrorKind::limit)
        throw LimitReached{fmt::format("in {}:{}:{}: {}", name, error.line, error.column, error.message)};
    }
    parsed.errors = std::move(outcome.errors);
    if (outcome.trees) parsed.trees = std::move(*outcome.trees);
    // The caller raises all the reports of the tree that it chooses.
    if (!parsed.trees.empty())
      std::erase_if(parsed.errors, [](const Error& error) { return error.kind == ErrorKind::semantic; });
    return parsed;
  }

  const Tables& tables_;
  Engine engine_;
  ParseOptions options_;
  std::vector<Path> folders_;
  std::vector<Path> resolved_folders_;
  std::map<Path, std::optional<ParsedFile>> files_;
  std::map<std::pair<const LoadedFile*, std::string>, const ParsedFile*> answers_;
  std::size_t count_ = 0;
};

}  // namespace

std::shared_ptr<Loader> make_file_loader(const Context& context, const ParseOptions& options) {
  if (!context.tables->late.loaded) return nullptr;
  return std::make_shared<FileLoader>(context, options);
}

}  // namespace agw::detail
