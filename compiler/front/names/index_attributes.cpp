#include "compiler/front/names/index_attributes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <string_view>

namespace agw::compiler::check {
namespace {

class AttributeIndexer {
 public:
  AttributeIndexer(const std::vector<SourceModule>& modules, NameIndex& index)
      : modules_(modules), index_(index) {}

  void run() {
    for (const SourceModule& module : modules_) {
      for (const auto& set : module.syntax.symbol_sets) sets_.emplace(set.name.text, &set.members);
    }
    for (const SourceModule& module : modules_) {
      for (const auto& attribute : module.syntax.attributes)
        attach({attribute.name.span, attribute.inherited}, attribute.name.text, attribute.symbols);
      for (const auto& thread : module.syntax.threads) {
        attach({thread.incoming.span, true}, thread.incoming.text, thread.symbols);
        attach({thread.outgoing.span, false}, thread.outgoing.text, thread.symbols);
      }
    }
    std::erase_if(holders_, [&](const auto& entry) { return declarations_[entry.first] < 2; });
    for (const SourceModule& module : modules_) {
      for (const syntax::Production& production : module.syntax.productions) {
        for (const syntax::Alternative& alternative : production.alternatives)
          join_with_children(production.left.text, alternative, alternative);
      }
    }
  }

 private:
  struct Held {
    Span attribute;
    bool is_inherited = false;
  };

  void attach(Held held, std::string_view name, const std::vector<syntax::Name>& targets) {
    ++declarations_[name];
    std::set<std::string_view> seen;
    for (std::vector<const std::vector<syntax::Name>*> pending{&targets}; !pending.empty();) {
      const std::vector<syntax::Name>& names = *pending.back();
      pending.pop_back();
      for (const syntax::Name& target : names) {
        if (!seen.insert(target.text).second) continue;
        if (const auto set = sets_.find(target.text); set != sets_.end()) {
          pending.push_back(set->second);
        } else if (const Span symbol = index_.find_by_name(NameKind::symbol, target.text); symbol.file) {
          index_.attach(held.attribute, symbol);
          holders_[name].emplace(target.text, held);
        }
      }
    }
  }

  /// Whether the block gives the attribute a value of its own: that of the left side, or else of this child.
  static bool has_equation(const syntax::Alternative& alternative, std::string_view attribute,
                           std::string_view child) {
    return alternative.block &&
           std::ranges::any_of(alternative.block->statements, [&](const auto& statement) {
             const auto* equation = std::get_if<syntax::Equation>(&statement.node);
             return equation && !equation->adds && equation->attribute.text == attribute &&
                    (equation->child ? std::string_view(equation->child->text) : "") == child;
           });
  }

  void join_with_children(std::string_view left, const syntax::Alternative& whole,
                          const syntax::Alternative& part) {
    for (const syntax::Element& element : part.elements) {
      if (const auto* symbol = std::get_if<syntax::Symbol>(&element.atom); symbol && !symbol->is_literal())
        join(left, whole, symbol->text, element.label ? element.label->text : symbol->text);
      if (element.separator && !element.separator->is_literal())
        join(left, whole, element.separator->text, element.separator->text);
      if (const auto* group = std::get_if<syntax::Group>(&element.atom)) {
        for (const syntax::Alternative& branch : group->branches) join_with_children(left, whole, branch);
      }
    }
  }

  void join(std::string_view left, const syntax::Alternative& whole, std::string_view symbol,
            std::string_view child) {
    for (const auto& [name, holders] : holders_) {
      const auto upper = holders.find(left);
      const auto lower = holders.find(symbol);
      if (upper == holders.end() || lower == holders.end()) continue;
      const bool is_inherited = upper->second.is_inherited;
      if (is_inherited == lower->second.is_inherited && !has_equation(whole, name, is_inherited ? child : ""))
        index_.join(upper->second.attribute, lower->second.attribute);
    }
  }

  const std::vector<SourceModule>& modules_;
  NameIndex& index_;
  std::map<std::string_view, const std::vector<syntax::Name>*> sets_;
  std::map<std::string_view, int> declarations_;                          ///< How many have each name.
  std::map<std::string_view, std::map<std::string_view, Held>> holders_;  ///< By attribute, then by symbol.
};

}  // namespace

void index_attributes(const std::vector<SourceModule>& modules, NameIndex& index) {
  AttributeIndexer(modules, index).run();
}

}  // namespace agw::compiler::check
