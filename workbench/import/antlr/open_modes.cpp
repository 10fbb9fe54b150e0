#include "workbench/import/antlr/open_modes.hpp"

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "workbench/import/antlr/commands.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

/// Modes that `mode` commands connect take turns in one entry of the stack, so they are treated as one.
class ModeFamilies {
 public:
  explicit ModeFamilies(LexerRules& rules) {
    Graph switches;
    const auto vertex_of = [&](const std::string& mode) {
      const auto [entry, is_new] = vertices_.emplace(mode, switches.size());
      if (is_new) switches.emplace_back();
      return entry->second;
    };
    vertex_of(std::string(default_mode));
    for (std::size_t index = 0; index < rules.size(); ++index) {
      const Effect effect = effect_of(rules[index]);
      const std::uint32_t source = vertex_of(rules[index].modes.front());
      if (effect.pushes.empty()) continue;
      const std::uint32_t target = vertex_of(effect.pushes.back());
      if (effect.pops == 0) continue;
      switches[source].push_back(target);
      switches[target].push_back(source);
    }
    families_ = find_components(switches).of;
  }

  std::uint32_t of(const std::string& mode) const { return families_[vertices_.at(mode)]; }

 private:
  std::map<std::string, std::uint32_t> vertices_;
  std::vector<std::uint32_t> families_;
};

/// How the rules enter and leave one family of modes.
struct Traffic {
  std::set<std::string> pushed_from;
  bool is_pushed_by_skip = false;
  bool is_popped = false;
  bool is_first = false;  ///< The scanner starts in it, with no mode to return to.

  bool should_switch() const {
    return is_pushed_by_skip && (!is_popped || (!is_first && pushed_from.size() == 1));
  }
};

std::map<std::uint32_t, Traffic> find_traffic(LexerRules& rules, const ModeFamilies& families) {
  std::map<std::uint32_t, Traffic> traffic;
  traffic[families.of(std::string(default_mode))].is_first = true;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const Effect effect = effect_of(rules[index]);
    const std::string& mode = rules[index].modes.front();
    if (effect.pops > 0 && effect.pushes.empty()) traffic[families.of(mode)].is_popped = true;
    if (effect.pops > 0 || effect.pushes.empty()) continue;
    Traffic& entered = traffic[families.of(effect.pushes.back())];
    entered.pushed_from.insert(mode);
    entered.is_pushed_by_skip |= effect.fate == Effect::Fate::skipped || effect.fate == Effect::Fate::hidden;
  }
  return traffic;
}

}  // namespace

void switch_instead_of_pushing(LexerRules& rules) {
  const ModeFamilies families(rules);
  std::map<std::uint32_t, Traffic> traffic = find_traffic(rules, families);
  for (std::size_t index = 0; index < rules.size(); ++index) {
    Rule& rule = rules[index];
    const Effect effect = effect_of(rule);
    const bool pushes = !effect.pushes.empty();
    if (pushes == (effect.pops > 0)) continue;
    const Traffic& family = traffic[families.of(pushes ? effect.pushes.back() : rule.modes.front())];
    if (!family.should_switch()) continue;
    // A pop and then a push is a switch.
    const Span span = rule.commands.front().name.span;
    if (pushes) {
      rule.commands.insert(rule.commands.begin(), Command{.name = {"popMode", span}});
    } else {
      rule.commands.push_back({{"pushMode", span}, {*family.pushed_from.begin(), span}});
    }
  }
}

}  // namespace agw::workbench::foreign::antlr
