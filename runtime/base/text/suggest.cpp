#include "runtime/base/text/suggest.hpp"

#include <algorithm>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

using Characters = std::u32string;

constexpr std::size_t edit_cost = 4;
constexpr std::size_t swap_cost = 3;
constexpr std::size_t case_cost = 1;
constexpr std::size_t longest_name = 200;

Characters folded_characters(std::string_view text) {
  Characters characters;
  while (!text.empty()) {
    const Character character = decode_utf8(text, 0);
    characters.push_back(fold_case(character.code));
    text.remove_prefix(character.length);
  }
  return characters;
}

/// The optimal string alignment distance (Damerau 1964), with weights.
std::size_t edit_distance(const Characters& a, const Characters& b) {
  std::vector<std::size_t> before(b.size() + 1), previous(b.size() + 1), row(b.size() + 1);
  for (std::size_t j = 0; j <= b.size(); ++j) row[j] = j * edit_cost;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before.swap(previous);
    previous.swap(row);
    row[0] = i * edit_cost;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : edit_cost);
      row[j] = std::min({replace, previous[j] + edit_cost, row[j - 1] + edit_cost});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], before[j - 2] + swap_cost);
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> closest(std::string_view name, const std::vector<std::string>& candidates) {
  if (name.size() > longest_name) return std::nullopt;
  const Characters wanted = folded_characters(name);
  const std::size_t allowed_edits = std::max<std::size_t>(1, wanted.size() / 3);

  std::optional<std::string> best;
  std::size_t best_cost = allowed_edits * edit_cost + case_cost + 1;
  for (const std::string& candidate : candidates) {
    // A leading underscore marks a name that is not meant for users.
    if (candidate == name || (candidate.starts_with('_') && !name.starts_with('_'))) continue;
    const Characters offered = folded_characters(candidate);
    const std::size_t longer = std::max(wanted.size(), offered.size());
    if (longer - std::min(wanted.size(), offered.size()) > allowed_edits) continue;

    const std::size_t distance = edit_distance(wanted, offered);
    if (distance >= longer * edit_cost) continue;  // They have nothing in common.
    const bool starts_alike = name.substr(0, 1) == std::string_view(candidate).substr(0, 1);
    const std::size_t cost = distance + (starts_alike ? 0 : case_cost);
    if (cost < best_cost) {
      best = candidate;
      best_cost = cost;
    }
  }
  return best;
}

std::string suggest_or(std::string_view name, const std::vector<std::string>& candidates,
                       std::string fallback) {
  const std::optional<std::string> meant = closest(name, candidates);
  return meant ? "did you mean `" + *meant + "`?" : std::move(fallback);
}

}  // namespace agw::detail
