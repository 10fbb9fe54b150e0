#include <fmt/core.h>

#include "agw/dynamic_parser.hpp"
#include "agw/parser.hpp"
#include "compiler/driver/dynamic/bound_externs.hpp"
#include "compiler/driver/dynamic/names.hpp"
#include "compiler/driver/dynamic/start_named.hpp"
#include "runtime/api/saved_text.hpp"

namespace agw {
namespace {

detail::GlobalId parameter_named(const detail::Tables& tables, std::string_view name) {
  std::vector<std::string> known;
  for (const detail::GlobalId id : tables.globals.ids()) {
    if (!tables.globals[id].is_parameter) continue;
    if (tables.globals[id].name == name) return id;
    known.push_back(tables.globals[id].name);
  }
  throw std::invalid_argument(compiler::no_such_name("the grammar", "parameter", name, known));
}

}  // namespace

/// The base of every generated parser, run on the interpreter.
class DynamicParser::Parts : public detail::TablesKeeper, public detail::UntypedParser {
 public:
  /// An engine with externs computes the constants afresh for each parse, so it gets none that it cannot
  /// call.
  Parts(const detail::Tables& tables, const compiler::Loaded::Runnable& runnable,
        const std::shared_ptr<compiler::BoundExterns>& externs)
      : TablesKeeper({externs, &tables}),
        UntypedParser(
            tables, runnable.interpreter,
            runnable.needed_externs.empty() && externs->switches().empty() ? nullptr : externs.get()),
        saved_text(tables, {.reads_offsets = runnable.reads_offsets}) {
    for (const detail::GlobalId is_bound : externs->switches()) assign(is_bound, Value::boolean(true));
  }

  using UntypedParser::assign;
  using UntypedParser::begin_prefix;
  using UntypedParser::parse_borrowed;
  using UntypedParser::parse_owned;
  using UntypedParser::set_start;

  detail::SavedTextParser saved_text;
  TextForm text_form = TextForm::exact;
};

DynamicParser::DynamicParser(std::shared_ptr<const compiler::Loaded> grammar, ExternFunctions externs)
    : parts_(std::make_unique<Parts>(grammar->compiled().tables, grammar->runnable(),
                                     std::make_shared<compiler::BoundExterns>(grammar, std::move(externs)))) {
}
DynamicParser::DynamicParser(DynamicParser&&) noexcept = default;
DynamicParser& DynamicParser::operator=(DynamicParser&&) noexcept = default;
DynamicParser::~DynamicParser() = default;

DynamicResult DynamicParser::parse(std::string&& text) {
  detail::SavedTextParser* const saved = parts_->text_form == TextForm::plain ? &parts_->saved_text : nullptr;
  return {parts_->kept, parts_->parse_owned(std::move(text), saved)};
}

DynamicResult DynamicParser::parse_view(std::string_view text) {
  if (parts_->text_form == TextForm::plain) return parse(text);
  return {parts_->kept, parts_->parse_borrowed(text)};
}

DynamicIncremental DynamicParser::incremental() {
  return {parts_->kept, parts_->begin_prefix()};
}

DynamicType DynamicParser::parameter_type(std::string_view parameter) const {
  const detail::SharedTables& tables = parts_->kept;
  return {{tables, &tables->types}, tables->globals[parameter_named(*tables, parameter)].type};
}

void DynamicParser::assign(std::string_view parameter,
                           const std::function<DynamicValue(const DynamicType&)>& make) try {
  parts_->assign(parameter_named(*parts_->kept, parameter), make(parameter_type(parameter)).untyped());
} catch (const TypeError& error) {
  throw TypeError(fmt::format("{}, for the parameter `{}`", error.what(), parameter));
}

void DynamicParser::set_start(std::string_view symbol) {
  parts_->set_start(compiler::start_named(*parts_->kept, symbol));
}

void DynamicParser::switch_off(std::string_view principle) {
  parts_->switch_off(principle);
}

void DynamicParser::switch_on(std::string_view principle) {
  parts_->switch_on(principle);
}

void DynamicParser::set_text_form(TextForm form) {
  parts_->text_form = form;
}

ParseOptions& DynamicParser::options() {
  return parts_->options();
}

const ParseOptions& DynamicParser::options() const {
  return parts_->options();
}

}  // namespace agw
