// Parses for Python without the interpreter's lock: one text, or a batch that several threads share.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <stdexcept>

#include "compiler/driver/dynamic/names.hpp"
#include "workbench/python/native/bindings.hpp"
#include "workbench/python/native/from_python.hpp"
#include "workbench/python/native/limit_keywords.hpp"
#include "workbench/python/native/parsed.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

/// A grammar with the options of a parse. It never changes.
struct Request {
  SharedGrammar grammar;
  Settings settings;
  std::string start;
  ParseOptions options;
  TextForm form;
};

template <class Named>
const Named& find_named(const std::vector<Named>& all, std::string_view kind, std::string_view name) {
  std::vector<std::string> known;
  for (const Named& candidate : all) {
    if (candidate.name == name) return candidate;
    known.push_back(candidate.name);
  }
  throw std::invalid_argument(compiler::no_such_name("the grammar", kind, name, known));
}

DynamicValue parameter_value(CompiledGrammar& grammar, const Limits& limits, const std::string& name,
                             nb::handle given) {
  const DynamicType type = find_named(grammar.grammar().parameters(), "parameter", name).type;
  try {
    return Call().run_within(limits, [&] { return from_python(given, type, grammar.shapes()); });
  } catch (const TypeError& error) {
    throw TypeError(error.what() + (", for the parameter `" + name + '`'));
  }
}

Request make_request(const GrammarHandle& handle, std::vector<bool> bound_externs, std::string start,
                     std::vector<std::string> off, const nb::dict& parameters, bool why, bool recover,
                     bool attributes, bool exact, const nb::bytes& path,
                     const std::vector<nb::bytes>& include, const nb::dict& limits) {
  // This can throw, and within the braces below GCC 12 would then destroy the settings twice.
  const Limits chosen_limits = limits_from_keywords(limits);
  Request request{handle.shared,
                  Settings{std::move(bound_externs), std::move(off)},
                  std::move(start),
                  {.limits = chosen_limits, .why = why, .keep_attributes = attributes, .recover = recover},
                  exact ? TextForm::exact : TextForm::plain};
  request.options.input_path = view_of(path);
  for (const nb::bytes& folder : include) request.options.include_folders.emplace_back(view_of(folder));
  for (const std::string& name : request.settings.off)
    find_named(handle.grammar().principles(), "principle", name);
  for (const auto& [key, given] : parameters) {
    const std::string name(utf8_of(key));
    request.settings.parameters.emplace_back(
        name, parameter_value(*handle.shared, request.options.limits, name, given));
  }
  return request;
}

/// Lends `work` a parser that is set up for the request, and releases the lock meanwhile.
template <class Work>
auto with_parser(const Request& request, bool forest, Call& call, Work work) {
  return call.run([&] {
    std::unique_ptr<CompiledGrammar::Parser> lent = request.grammar->take_parser(request.settings);
    DynamicParser& parser = lent->parser;
    parser.set_start(request.start);
    parser.set_text_form(request.form);
    parser.options() = request.options;
    parser.options().forest = forest;
    parser.options().keep_attributes &= forest;
    parser.options().stop = call.stop_token();
    auto outcome = [&] {
      const Unlocked unlocked;
      return work(parser);
    }();
    request.grammar->give_back(std::move(lent));
    return outcome;
  });
}

Parsed with_provenance(const Request& request, DynamicResult result) {
  return {{request.grammar, request.options.limits}, std::move(result)};
}

Parsed parse_one(const Request& request, const nb::bytes& text, bool forest, const nb::tuple& externs) {
  const std::string_view view = view_of(text);
  Call call(externs);
  return with_provenance(
      request, with_parser(request, forest, call, [&](DynamicParser& parser) { return parser.parse(view); }));
}

class Batch {
 public:
  Batch(Request request, const std::vector<nb::bytes>& texts, bool forest)
      : request_(std::move(request)), forest_(forest) {
    for (const nb::bytes& text : texts) items_.push_back({std::string(view_of(text))});
  }

  /// Parses texts until none is left, beside any other threads that do so.
  void work(const nb::tuple& externs) {
    Call call(externs, stop_);
    with_parser(request_, forest_, call, [&](DynamicParser& parser) {
      while (!stop_.stop_requested() && parse_next(parser)) {
      }
      return true;
    });
  }

  void cancel() { stop_.request_stop(); }

  /// Only once all the threads have returned. Throws what the parse of that text threw.
  Parsed take(std::size_t position) {
    Item& item = items_.at(position);
    if (item.exception) std::rethrow_exception(std::exchange(item.exception, nullptr));
    return with_provenance(request_, std::exchange(item.result, std::nullopt).value());
  }

 private:
  struct Item {
    std::string text;
    std::optional<DynamicResult> result;
    std::exception_ptr exception;
  };

  /// After an exception no further text is begun, but those before it are finished.
  bool parse_next(DynamicParser& parser) {
    const std::size_t position = next_++;
    if (position >= items_.size()) return false;
    Item& item = items_[position];
    try {
      item.result = parser.parse(std::move(item.text));
    } catch (const nb::python_error& error) {
      // KeyboardInterrupt and SystemExit do not wait for their turn.
      const Locked locked;
      if (!error.matches(PyExc_Exception)) throw;
      fail(item);
    } catch (...) {
      fail(item);
    }
    return true;
  }

  void fail(Item& item) {
    item.exception = std::current_exception();
    next_ = items_.size();
  }

  Request request_;
  bool forest_;
  std::vector<Item> items_;
  std::atomic<std::size_t> next_ = 0;
  std::stop_source stop_;
};

}  // namespace

void bind_request(nb::module_& module) {
  nb::class_<Request>(module, "Request").def("parse", parse_one);
  module.def("request", make_request);

  nb::class_<Batch>(module, "Batch")
      .def(nb::init<const Request&, const std::vector<nb::bytes>&, bool>())
      .def("work", &Batch::work)
      .def("cancel", &Batch::cancel)
      .def("take", &Batch::take);
}

}  // namespace agw::python
