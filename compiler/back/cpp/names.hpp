// Turns the names of a grammar into C++ identifiers that clash with nothing.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace agw::compiler::emit {

/// `N'` gives `N_prime`, `NP-SBJ` gives `NP_SBJ`, and `class` gives `class_`.
std::string identifier(std::string_view name);

/// Like `identifier`, and `time` gives `time_`.
std::string namespace_identifier(std::string_view name);

/// The identifiers of one C++ scope.
class Names {
 public:
  /// A name never hides one of `outer`, which must outlive this.
  explicit Names(std::initializer_list<std::string_view> taken = {}, const Names* outer = nullptr);

  /// The name's identifier or, if that is taken, the first free one of `name_2`, `name_3` and so on.
  std::string claim(std::string_view name);

  /// One for each name. Those that are identifiers as they stand have the first choice.
  std::vector<std::string> claim_all(const std::vector<std::string>& names);

  bool is_taken(const std::string& candidate) const;

 private:
  const Names* outer_;
  std::unordered_map<std::string, std::size_t> taken_;  ///< Each with the last number tried after it.
};

}  // namespace agw::compiler::emit
