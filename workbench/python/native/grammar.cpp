// Loads a grammar for Python, and describes it.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "compiler/driver/loaded.hpp"
#include "compiler/forms/expression/function_values.hpp"
#include "workbench/python/native/bindings.hpp"
#include "workbench/python/native/call.hpp"
#include "workbench/python/native/compiled_grammar.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

std::string string_of(nb::handle object) {
  return std::string(view_of(nb::cast<nb::bytes>(object)));
}

nb::object bytes_or_none(const std::optional<std::string>& text) {
  return text ? nb::object(bytes_of(*text)) : nb::none();
}

std::optional<std::string> string_or_nothing(nb::handle object) {
  return object.is_none() ? std::nullopt : std::optional(string_of(object));
}

nb::list record_for_python(const FileRecord& record) {
  return list_of(record, [](const auto& entry) {
    const auto& [path, answers] = entry;
    return nb::make_tuple(bytes_of(path), answers.exists, bytes_or_none(answers.identity),
                          bytes_or_none(answers.bytes), list_of(answers.names, bytes_of));
  });
}

FileRecord record_from_python(const nb::list& entries) {
  FileRecord record;
  for (const nb::handle entry : entries) {
    FileAnswers& answers = record[string_of(entry[0])];
    answers = {nb::cast<bool>(entry[1]), string_or_nothing(entry[2]), string_or_nothing(entry[3])};
    for (const nb::handle name : entry[4]) answers.names.push_back(string_of(name));
  }
  return record;
}

nb::tuple range_for_python(const SourceRange& range) {
  return nb::make_tuple(str_of(range.file), range.line, range.column, range.end_line, range.end_column);
}

nb::list diagnostics_for_python(const std::vector<Diagnostic>& diagnostics) {
  const auto note = [](const Diagnostic::Note& note) {
    return nb::make_tuple(range_for_python(note), str_of(note.message));
  };
  return list_of(diagnostics, [&](const Diagnostic& diagnostic) {
    return nb::make_tuple(range_for_python(diagnostic), diagnostic.severity == Diagnostic::Severity::error,
                          str_of(diagnostic.code), str_of(diagnostic.message), str_of(diagnostic.help),
                          list_of(diagnostic.notes, note), str_of(diagnostic.rendered));
  });
}

nb::dict fields_for_python(const std::vector<DynamicType::Field>& fields) {
  nb::dict types;
  for (const DynamicType::Field& field : fields) types[str_of(field.name)] = str_of(name_of(field.type));
  return types;
}

/// The grammar, or else the list of its diagnostics.
nb::object load(const nb::bytes& path, const nb::dict& texts, const std::optional<nb::list>& record,
                bool basic_machine, std::optional<std::uint64_t> max_scanner_states,
                std::optional<std::uint64_t> max_automaton_items) {
  const auto files =
      std::make_shared<MemoryFiles>(record ? replayed_files(record_from_python(*record)) : disk_files());
  for (const auto& [name, text] : texts) files->set(string_of(name), string_of(text));
  const auto recording = std::make_shared<RecordingFiles>(files);
  const LoadOptions options{.files = recording,
                            .basic_machine = basic_machine,
                            .max_scanner_states = max_scanner_states,
                            .max_automaton_items = max_automaton_items};

  Call call;
  return call.run([&, name = string_of(path)]() -> nb::object {
    try {
      Grammar grammar = [&] {
        const Unlocked unlocked;
        const detail::Meter meter({}, call.stop_token());
        return Grammar::load(name, options);
      }();
      return nb::cast(
          GrammarHandle{std::make_shared<CompiledGrammar>(std::move(grammar), recording->record())});
    } catch (const GrammarError& error) {
      return diagnostics_for_python(error.diagnostics());
    }
  });
}

nb::list declared_types(const Grammar& grammar) {
  const auto constructor = [](const detail::ConstructorType& constructor) {
    const auto name = [](const detail::FieldType& field) { return str_of(field.name); };
    return nb::make_tuple(str_of(constructor.name), nb::tuple(list_of(constructor.members, name)));
  };
  nb::list types;
  for (const detail::Type& type : compiler::Loaded::behind(grammar)->program().types) {
    if (type.kind == detail::TypeKind::data && !compiler::is_function_type(type))
      types.append(nb::make_tuple(str_of(type.name), list_of(type.constructors, constructor)));
  }
  return types;
}

/// Each with whether a parse needs a callable for it.
nb::list declared_externs(const Grammar& grammar) {
  const compiler::Loaded& loaded = *compiler::Loaded::behind(grammar);
  const std::vector<detail::ExternId> none;
  const bool may_call = !loaded.program().externs.empty() && loaded.compiled().grammar.start;
  const std::vector<detail::ExternId>& needed = may_call ? loaded.runnable().needed_externs : none;
  std::size_t position = 0;
  return list_of(grammar.externs(), [&](const Grammar::ExternDeclaration& function) {
    const bool is_needed = std::ranges::count(needed, detail::ExternId(position++)) > 0;
    return nb::make_tuple(str_of(function.name), fields_for_python(function.parameters),
                          str_of(name_of(function.result_type)), is_needed);
  });
}

nb::list declared_principles(const Grammar& grammar) {
  return list_of(grammar.principles(), [](const Grammar::Principle& principle) {
    return nb::make_tuple(str_of(principle.name), str_of(principle.text), principle.weight);
  });
}

}  // namespace

void bind_grammar(nb::module_& module) {
  using Self = const GrammarHandle&;
  nb::class_<GrammarHandle>(module, "Grammar")
      .def("name", [](Self self) { return str_of(self.grammar().name()); })
      .def("files", [](Self self) { return list_of(self.grammar().files(), bytes_of); })
      .def("warnings", [](Self self) { return diagnostics_for_python(self.grammar().warnings()); })
      .def("starts", [](Self self) { return self.grammar().starts(); })
      .def("attributes",
           [](Self self, const std::string& start) {
             return fields_for_python(self.grammar().attributes(start));
           })
      .def("parameters", [](Self self) { return fields_for_python(self.grammar().parameters()); })
      .def("principles", [](Self self) { return declared_principles(self.grammar()); })
      .def("externs", [](Self self) { return declared_externs(self.grammar()); })
      .def("types", [](Self self) { return declared_types(self.grammar()); })
      .def("record", [](Self self) { return record_for_python(self.shared->files()); });

  using namespace nb::literals;
  module.def("load", load, "path"_a, "texts"_a, "record"_a.none(), "basic_machine"_a,
             "max_scanner_states"_a.none(), "max_automaton_items"_a.none());
}

}  // namespace agw::python
