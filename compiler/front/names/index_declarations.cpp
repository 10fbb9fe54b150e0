#include "compiler/front/names/index_declarations.hpp"

#include <map>
#include <set>
#include <string>

#include "compiler/front/names/index_attributes.hpp"

namespace agw::compiler::check {
namespace {

using syntax::Module;
using syntax::Name;

void define_nonterminals(const Module& module, NameIndex& index) {
  for (const auto& production : module.productions) index.declare_by_name(NameKind::symbol, production.left);
  for (const auto& lexicon : module.lexicons) index.declare_by_name(NameKind::symbol, lexicon.category);
  for (const auto& table : module.lexicon_tables) {
    if (table.category) index.declare_by_name(NameKind::symbol, *table.category);
  }
}

void define_tokens(const Module& module, NameIndex& index) {
  for (const auto& token : module.tokens) {
    if (token.name) index.declare_by_name(NameKind::token, *token.name);
  }
  for (const auto& layout : module.layouts) {
    for (const Name* name : {&layout.newline, &layout.indent, &layout.dedent})
      index.declare_by_name(NameKind::token, *name);
  }
}

/// A token that the grammar hides with a symbol of its own is a definition that nothing refers to.
void define_standard_tokens(const Module& module, const std::set<std::string>& hidden, NameIndex& index) {
  for (const auto& token : module.tokens) {
    if (!token.name) continue;
    if (hidden.contains(token.name->text)) {
      index.define(NameKind::token, *token.name);
    } else {
      index.declare_by_name(NameKind::token, *token.name);
    }
  }
}

void define_symbols(const std::vector<SourceModule>& modules, const std::vector<Name>& categories,
                    NameIndex& index) {
  for (const SourceModule& module : modules) define_nonterminals(module.syntax, index);
  for (const Name& category : categories) index.declare_by_name(NameKind::symbol, category);
  for (const SourceModule& module : modules) {
    if (!module.is_stdlib) define_tokens(module.syntax, index);
    for (const syntax::Damage& damage : module.syntax.damaged) {
      for (const auto& [kind, name] : damage.declared) index.declare_by_name(kind, name);
    }
  }

  std::set<std::string> hidden;
  for (const auto& [span, entry] : index.definitions()) {
    if (syntax::looked_up_as(entry.kind) == NameKind::symbol) hidden.insert(entry.name);
  }
  for (const SourceModule& module : modules) {
    if (module.is_stdlib) define_standard_tokens(module.syntax, hidden, index);
  }
}

void define_types(const Module& module, NameIndex& index) {
  for (const auto& type : module.extern_types) index.define(NameKind::type, type.name);
  for (const auto& type : module.types) {
    index.define(NameKind::type, type.name);
    for (const Name& name : type.type_parameters)
      index.define(NameKind::type_parameter, name, type.name.span, name.span);
    for (const syntax::Constructor& constructor : type.constructors) {
      index.define(NameKind::constructor, constructor.name, type.name.span, constructor.span);
      for (const syntax::Field& field : constructor.fields)
        index.define(NameKind::field, field.name, constructor.name.span, field.span);
    }
  }
}

void define_values(const Module& module, NameIndex& index) {
  for (const auto& attribute : module.attributes) index.define(NameKind::attribute, attribute.name);
  for (const auto& thread : module.threads) {
    index.define(NameKind::attribute, thread.incoming);
    index.define(NameKind::attribute, thread.outgoing);
  }
  for (const auto& constant : module.constants)
    index.define(constant.is_param ? NameKind::param : NameKind::constant, constant.name);
  for (const auto& function : module.functions) {
    index.define(NameKind::function, function.name);
    for (const Name& name : function.type_parameters)
      index.define(NameKind::type_parameter, name, function.name.span, name.span);
    for (const auto& [name, type] : function.parameters) {
      index.define(NameKind::parameter, name, function.name.span,
                   {name.span.file, name.span.begin, type.span.end});
    }
  }
}

template <class Visitor>
void for_each_scan_options(const Module& module, const Visitor& see) {
  for (const auto& token : module.tokens) see(token.options);
  for (const auto& skip : module.skips) see(skip.options);
}

void define_other_names(const Module& module, NameIndex& index) {
  for (const auto& fragment : module.fragments) index.declare_by_name(NameKind::fragment, fragment.name);
  for (const auto& skip : module.skips) {
    if (skip.name) index.declare_by_name(NameKind::comment, *skip.name);
  }
  for (const auto& set : module.symbol_sets) index.declare_by_name(NameKind::symbol_set, set.name);
  for (const auto& principle : module.principles) index.declare_by_name(NameKind::principle, principle.name);
  for_each_scan_options(module, [&](const syntax::ScanOptions& options) {
    for (const Name& mode : options.modes) index.declare_by_name(NameKind::mode, mode);
  });
  for (const auto& precedence : module.precedences) {
    for (const syntax::Symbol& symbol : precedence.symbols) {
      const Name name{symbol.span, symbol.text};
      if (!symbol.is_literal() && !index.refer_by_name(NameKind::symbol, name))
        index.declare_by_name(NameKind::level, name);
    }
  }
}

bool refer_to_symbol(const syntax::Symbol& symbol, NameIndex& index) {
  return !symbol.is_literal() && index.refer_by_name(NameKind::symbol, {symbol.span, symbol.text});
}

/// `labels` has the first place of each label of the whole alternative, which its branches can share.
void index_alternative(const syntax::Alternative& alternative, std::map<std::string, Span>& labels,
                       NameIndex& index) {
  for (const syntax::Element& element : alternative.elements) {
    if (element.label) {
      const auto [first, is_new] = labels.emplace(element.label->text, element.label->span);
      if (is_new) index.define(NameKind::label, *element.label, {}, element.span);
      index.refer(element.label->span, first->second, true);
    }
    if (const auto* symbol = std::get_if<syntax::Symbol>(&element.atom)) refer_to_symbol(*symbol, index);
    if (const auto* group = std::get_if<syntax::Group>(&element.atom)) {
      for (const syntax::Alternative& branch : group->branches) index_alternative(branch, labels, index);
    }
    if (element.separator) refer_to_symbol(*element.separator, index);
  }
  for (const syntax::Symbol& token : alternative.not_followed_by) refer_to_symbol(token, index);
  if (const auto& level = alternative.precedence;
      level && !level->is_literal() && !refer_to_symbol(*level, index))
    index.refer_by_name(NameKind::level, {level->span, level->text});
}

void index_uses(const Module& module, NameIndex& index) {
  const auto refer_to_all = [&](const std::vector<Name>& names) {
    for (const Name& name : names) {
      if (!index.refer_by_name(NameKind::symbol_set, name)) index.refer_by_name(NameKind::symbol, name);
    }
  };
  for (const auto& set : module.symbol_sets) refer_to_all(set.members);
  for (const auto& attribute : module.attributes) refer_to_all(attribute.symbols);
  for (const auto& thread : module.threads) refer_to_all(thread.symbols);
  for (const auto& partition : module.partitions) refer_to_all(partition.symbols);
  for (const auto& preference : module.preferences) refer_to_all(preference.symbols);
  for (const auto& label : module.labels) refer_to_all(label.symbols);
  for (const auto& editor : module.editors) {
    for (const syntax::Symbol& symbol : editor.symbols) {
      const Name name{symbol.span, symbol.text};
      if (!symbol.is_literal() && !index.refer_by_name(NameKind::comment, name)) refer_to_all({name});
    }
  }
  for (const auto& start : module.starts) {
    for (const syntax::Name& symbol : start.symbols) index.refer_by_name(NameKind::symbol, symbol);
  }
  for (const auto& test : module.tests) {
    if (test.start) index.refer_by_name(NameKind::symbol, *test.start);
  }
  for (const auto& layout : module.layouts) {
    for (const syntax::Symbol& bracket : layout.brackets) refer_to_symbol(bracket, index);
    for (const syntax::Symbol& opener : layout.openers) refer_to_symbol(opener, index);
  }
  for_each_scan_options(module, [&](const syntax::ScanOptions& options) {
    if (options.action && options.action->mode) index.refer_by_name(NameKind::mode, *options.action->mode);
  });
  for (const syntax::Production& production : module.productions) {
    for (const syntax::Alternative& alternative : production.alternatives) {
      std::map<std::string, Span> labels;
      index_alternative(alternative, labels, index);
      const Span left = index.find_by_name(NameKind::symbol, production.left.text);
      if (alternative.name) index.define(NameKind::alternative, *alternative.name, left, alternative.span);
    }
  }
}

void index_extensions(const Module& module, NameIndex& index) {
  for (const auto& extension : module.extensions) {
    if (!index.refer_by_name(NameKind::symbol_set, extension.symbol))
      index.refer_by_name(NameKind::symbol, extension.symbol);
    if (extension.alternative)
      index.refer_to_member(*extension.alternative,
                            index.find_by_name(NameKind::symbol, extension.symbol.text));
  }
}

}  // namespace

void index_declarations(const std::vector<SourceModule>& modules, const std::vector<Name>& categories,
                        NameIndex& index) {
  for (const SourceModule& module : modules) {
    for (const syntax::Damage& damage : module.syntax.damaged) index.add_declaration(damage.span);
    syntax::for_each_declaration_list(module.syntax, [&](const auto& declarations) {
      for (const auto& declaration : declarations) index.add_declaration(declaration.span);
    });
  }
  define_symbols(modules, categories, index);
  for (const SourceModule& module : modules) {
    define_types(module.syntax, index);
    define_values(module.syntax, index);
    define_other_names(module.syntax, index);
  }
  for (const SourceModule& module : modules) index_uses(module.syntax, index);
  for (const SourceModule& module : modules) index_extensions(module.syntax, index);
  index_attributes(modules, index);
}

}  // namespace agw::compiler::check
