#include "agw/grammar.hpp"

#include <utility>

#include "compiler/driver/dynamic/names.hpp"
#include "compiler/driver/dynamic/start_named.hpp"
#include "compiler/driver/loaded.hpp"
#include "compiler/source/publish.hpp"

namespace agw {
namespace {

std::string rendered_together(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += diagnostic.rendered;
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

std::vector<std::string> paths_read_for(const compiler::Loaded& loaded) {
  std::vector<std::string> paths;
  for (std::size_t file = 0; file < loaded.sources().size(); ++file)
    paths.push_back(loaded.sources()[compiler::FileId(file)].path);
  return paths;
}

/// A parser's types come from the tables, so these must too, to be equal to them. A module has no tables.
DynamicType type_in(const std::shared_ptr<const compiler::Loaded>& loaded, detail::TypeId id) {
  const compiler::Compiled& compiled = loaded->compiled();
  return {{loaded, compiled.grammar.start ? &compiled.tables.types : &loaded->program().types}, id};
}

}  // namespace

GrammarError::GrammarError(std::shared_ptr<const compiler::Loaded> loaded,
                           std::vector<Diagnostic> diagnostics)
    : std::runtime_error(rendered_together(diagnostics)),
      loaded_(std::move(loaded)),
      diagnostics_(std::make_shared<const std::vector<Diagnostic>>(std::move(diagnostics))) {}

std::vector<std::string> GrammarError::files() const {
  return paths_read_for(*loaded_);
}

Grammar Grammar::load(const std::string& path, const LoadOptions& options) {
  const std::shared_ptr<const compiler::Loaded> loaded = compiler::Loaded::load(path, options);
  if (!loaded->is_sound()) throw GrammarError(loaded, publish(loaded->diagnostics(), loaded->sources()));
  return Grammar(loaded);
}

Grammar Grammar::from_text(std::string text, const LoadOptions& options) {
  const std::string path = "<text>";
  const auto files = std::make_shared<MemoryFiles>(options.files ? options.files : disk_files());
  files->set(path, std::move(text));
  LoadOptions with_text = options;
  with_text.files = files;
  return load(path, with_text);
}

DynamicParser Grammar::parser(ExternFunctions externs) const {
  if (!loaded_->compiled().grammar.start) {
    throw std::invalid_argument("agw: `" + files().front() +
                                "` has no productions, so there is nothing to parse with");
  }
  return {loaded_, std::move(externs)};
}

const std::string& Grammar::name() const {
  return loaded_->compiled().grammar.name;
}

std::vector<Diagnostic> Grammar::warnings() const {
  return publish(loaded_->diagnostics(), loaded_->sources());
}

std::vector<std::string> Grammar::files() const {
  return paths_read_for(*loaded_);
}

std::vector<std::string> Grammar::starts() const {
  return loaded_->compiled().tables.start_names();
}

std::vector<DynamicType::Field> Grammar::attributes() const {
  if (!loaded_->compiled().grammar.start) return {};
  return attributes(starts().front());
}

std::vector<DynamicType::Field> Grammar::attributes(std::string_view start) const {
  const detail::Tables& tables = loaded_->compiled().tables;
  std::vector<DynamicType::Field> attributes;
  for (const detail::FieldType& attribute : tables.symbols[compiler::start_named(tables, start)].attributes)
    attributes.push_back({attribute.name, type_in(loaded_, attribute.type)});
  return attributes;
}

std::vector<DynamicType::Field> Grammar::parameters() const {
  std::vector<DynamicType::Field> parameters;
  for (const compiler::Global& global : loaded_->program().globals) {
    if (global.is_parameter) parameters.push_back({global.name, type_in(loaded_, global.type)});
  }
  return parameters;
}

std::vector<Grammar::Principle> Grammar::principles() const {
  std::vector<Principle> principles;
  for (const detail::PrincipleInfo& principle : loaded_->compiled().tables.principles)
    principles.push_back({principle.name, principle.text, principle.weight});
  return principles;
}

std::vector<Grammar::ExternDeclaration> Grammar::externs() const {
  std::vector<ExternDeclaration> externs;
  for (const compiler::Function& function : loaded_->program().externs) {
    externs.push_back({function.name, {}, type_in(loaded_, function.result)});
    for (const compiler::Parameter& parameter : function.parameters)
      externs.back().parameters.push_back({parameter.name, type_in(loaded_, parameter.type)});
  }
  return externs;
}

DynamicType Grammar::type(std::string_view name) const {
  const detail::TypeTable& types = loaded_->program().types;
  std::vector<std::string> known;
  // Imports are declared first, so going backwards finds a user's type before the stdlib's that it hides.
  for (std::size_t position = types.size(); position-- > 0;) {
    const detail::Type& type = types[detail::TypeId(position)];
    if (type.kind != detail::TypeKind::data && type.kind != detail::TypeKind::external) continue;
    if (type.name == name) return type_in(loaded_, detail::TypeId(position));
    known.push_back(type.name);
  }
  throw std::invalid_argument(compiler::no_such_name("the grammar", "type", name, known));
}

}  // namespace agw
