#include "workbench/python/native/compiled_grammar.hpp"

#include "workbench/python/native/call.hpp"
#include "workbench/python/native/from_python.hpp"
#include "workbench/python/native/to_python.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {

CompiledGrammar::CompiledGrammar(Grammar grammar, FileRecord files)
    : grammar_(std::move(grammar)), files_(std::move(files)) {}

// Comparing or destroying a parameter can run Python, and so let another thread in. That is why a parser
// leaves the list before either happens.

std::unique_ptr<CompiledGrammar::Parser> CompiledGrammar::take_parser(const Settings& settings) {
  for (std::size_t position = idle_.size(); position-- > 0 && position < idle_.size();) {
    std::unique_ptr<Parser> candidate = std::move(idle_[position]);
    idle_.erase(idle_.begin() + static_cast<std::ptrdiff_t>(position));
    if (candidate->settings == settings) return candidate;
    idle_.insert(idle_.begin() + static_cast<std::ptrdiff_t>(std::min(position, idle_.size())),
                 std::move(candidate));
  }
  return make_parser(settings);
}

void CompiledGrammar::give_back(std::unique_ptr<Parser> parser) {
  constexpr std::size_t most_idle_parsers = 32;
  idle_.push_back(std::move(parser));
  if (idle_.size() <= most_idle_parsers) return;
  const std::unique_ptr<Parser> oldest = std::move(idle_.front());
  idle_.pop_front();
}

std::unique_ptr<CompiledGrammar::Parser> CompiledGrammar::make_parser(const Settings& settings) {
  const Unlocked unlocked;
  ExternFunctions externs;
  std::size_t position = 0;
  for (const Grammar::ExternDeclaration& declaration : grammar_.externs()) {
    if (settings.bound_externs.at(position)) {
      externs.emplace(declaration.name,
                      [this, position](const ExternCall& call) { return call_extern(position, call); });
    }
    ++position;
  }

  DynamicParser parser = grammar_.parser(std::move(externs));
  for (const std::string& principle : settings.off) parser.switch_off(principle);
  for (const auto& [name, value] : settings.parameters) parser.set(name, value);
  return std::make_unique<Parser>(Parser{settings, std::move(parser)});
}

DynamicValue CompiledGrammar::call_extern(std::size_t position, const ExternCall& call) {
  return detail::with_stack_room([&] {
    const Locked locked;
    ToPython to_python(shapes_);
    std::vector<nb::object> arguments;
    for (const DynamicValue& argument : call.arguments) arguments.push_back(to_python.convert(argument));

    const nb::object callable = nb::borrow<nb::tuple>(Call::current().externs())[position];
    const nb::object result =
        nb::steal(in_python(PyObject_CallObject, callable.ptr(), tuple_of(arguments).ptr()));
    if (result.is_valid()) return from_python(result, call.result_type, shapes_);
    if (PyErr_ExceptionMatches(vocabulary().failure.ptr()) == 0) throw nb::python_error();
    const nb::python_error failure;
    throw Failure{std::string(utf8_of(owned(in_python(PyObject_Str, failure.value().ptr()))))};
  });
}

}  // namespace agw::python
