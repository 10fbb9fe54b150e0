// What Python reads of a result. Offsets are in bytes here, and `_text.py` turns them into characters.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <limits>
#include <map>
#include <optional>

#include "agw/detail/value/numbers.hpp"
#include "runtime/parse/error_kind.hpp"
#include "workbench/python/native/bindings.hpp"
#include "workbench/python/native/parsed.hpp"
#include "workbench/python/native/to_python.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

nb::list readings_for_python(const Parsed& parsed, const std::vector<DynamicAttributes>& readings) {
  return parsed.provenance.run([&] {
    ToPython to_python(parsed.provenance.grammar->shapes());
    return list_of(readings, [&](const DynamicAttributes& reading) { return to_python.convert(reading); });
  });
}

/// The errors of one loaded file share the tuple of its name and its text.
nb::list errors_for_python(const std::vector<Error>& errors) {
  std::map<const LoadedFile*, nb::object> files{{nullptr, nb::none()}};
  return list_of(errors, [&](const Error& error) {
    nb::object& file = files[error.file.get()];
    if (!file.is_valid()) file = nb::make_tuple(bytes_of(error.file->name), bytes_of(error.file->text));
    return nb::make_tuple(detail::kind_name(error.kind), str_of(error.message), error.offset,
                          error.end_offset, error.line, error.column, error.end_line, error.end_column,
                          list_of(error.expected, str_of), list_of(error.words, str_of), str_of(error.note),
                          file);
  });
}

nb::object explanation_for_python(const std::optional<Explanation>& why) {
  if (!why) return nb::none();
  const nb::list violations = list_of(why->violations, [](const Violation& violation) {
    return nb::make_tuple(str_of(violation.principle), str_of(violation.message), violation.offset,
                          violation.end_offset, violation.line, violation.column, str_of(violation.note));
  });
  return nb::make_tuple(why->cost, violations, why->explanations);
}

nb::tuple statistics_for_python(const Statistics& counts) {
  return nb::make_tuple(counts.tokens, counts.items, counts.evaluations, counts.pruned, counts.stack_tokens);
}

nb::object count_for_python(const Parsed& parsed) {
  const std::optional<Value> count = parsed.provenance.run([&]() -> std::optional<Value> {
    const Unlocked unlocked;
    const TreeCount found = parsed.result.count();
    if (found.infinite) return std::nullopt;
    return detail::int_of_text(found.digits);
  });
  return count ? python_int(*count) : nb::float_(std::numeric_limits<double>::infinity());
}

/// Only one thread may use it at a time, which the generator that holds it ensures.
class TreeCursor {
 public:
  TreeCursor(const Parsed& parsed, bool nearest)
      : provenance_(parsed.provenance),
        trees_(nearest ? parsed.result.nearest_trees() : parsed.result.trees()) {}

  std::optional<FlatTree> next(const nb::tuple& externs) {
    const auto advance = [&]() -> std::optional<FlatTree> {
      const Unlocked unlocked;
      if (position_) {
        ++*position_;
      } else {
        position_ = trees_.begin();
      }
      if (*position_ == trees_.end()) return std::nullopt;
      return FlatTree{provenance_, **position_};
    };
    return provenance_.run(advance, externs);
  }

 private:
  Provenance provenance_;
  DynamicTrees trees_;
  std::optional<DynamicTrees::Iterator> position_;
};

}  // namespace

void bind_result(nb::module_& module) {
  nb::class_<TreeCursor>(module, "TreeCursor").def("next", &TreeCursor::next);

  using Self = const Parsed&;
  nb::class_<Parsed>(module, "Parsed")
      .def("accepted", [](Self self) { return static_cast<bool>(self.result); })
      .def("has_partial", [](Self self) { return !self.result.partial().empty(); })
      .def("readings", [](Self self) { return readings_for_python(self, self.result.readings()); })
      .def("partial", [](Self self) { return readings_for_python(self, self.result.partial()); })
      .def("errors", [](Self self) { return errors_for_python(self.result.errors()); })
      .def("warnings", [](Self self) { return errors_for_python(self.result.warnings()); })
      .def("why", [](Self self) { return explanation_for_python(self.result.why()); })
      .def("statistics", [](Self self) { return statistics_for_python(self.result.statistics()); })
      .def("text", [](Self self) { return bytes_of(self.result.text()); })
      .def("count", count_for_python)
      .def("trees", [](Self self, bool nearest) { return TreeCursor(self, nearest); });
}

}  // namespace agw::python
