// lua-rename FILE LINE:COLUMN NAME: prints a Lua program in which the local variable at that place has a new
// name.
//
// It teaches typed views and the rewriter. A new name that would hide another variable, or be hidden by one,
// is refused. Columns count bytes.
#include <agw/rewriter.hpp>
#include <algorithm>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "lua.hpp"
#include "lua_file.hpp"

namespace {

using namespace lua::syntax;
using agw::SyntaxNode;

/// A name that declares or uses a variable.
struct Mention {
  SyntaxNode token;
  std::optional<std::size_t> local;  ///< Locals are numbered as their scopes begin. Absent for a global.
  bool declares = false;
};

class Resolver {
 public:
  std::vector<Mention> resolve(const agw::SyntaxTree& tree) && {
    tree.root().visit([this](const SyntaxNode& node) { enter(node); },
                      [this](const SyntaxNode& node) { leave(node); });
    return std::move(mentions_);
  }

 private:
  struct Local {
    std::string_view name;
    std::size_t number;
  };

  /// The scope of a loop is the whole statement, so the condition of a `repeat` sees the locals of its body.
  static bool has_scope(const SyntaxNode& node) {
    return node.is<Block>() || node.is<Function>() || node.is<Statement::While>() ||
           node.is<Statement::Repeat>() || node.is<Statement::Count>() || node.is<Statement::Iterate>();
  }

  void enter(const SyntaxNode& node) {
    if (has_scope(node)) scopes_.push_back(visible_.size());
    if (node.is<Statements>()) begin_body(*node.parent());
    if (const auto place = node.as<Place::Name>()) use(place->name());
    if (const auto function = node.as<Statement::Define>()) use(function->path().front());
    if (const auto method = node.as<Statement::Method>()) use(method->path().front());
    if (const auto function = node.as<Statement::LocalFunction>()) declare(function->name());
  }

  /// In `local x = x`, the second `x` is an older variable.
  void leave(const SyntaxNode& node) {
    if (const auto local = node.as<Statement::Local>()) {
      for (const Variable& variable : local->variables()) declare(variable.name());
    }
    if (!has_scope(node)) return;
    visible_.resize(scopes_.back());
    scopes_.pop_back();
  }

  void begin_body(const SyntaxNode& owner) {
    if (const auto loop = owner.as<Statement::Count>()) declare(loop->name());
    if (const auto loop = owner.as<Statement::Iterate>()) declare_all(loop->names());
    if (const auto function = owner.as<Function>()) {
      if (function->parent()->is<Statement::Method>()) visible_.push_back({"self", count_++});
      declare_all(function->parameters());
    }
  }

  void declare_all(const SyntaxNode& names) {
    for (const SyntaxNode token : names.tokens()) {
      if (token.symbol() == "NAME") declare(token);
    }
  }

  void declare(const SyntaxNode& token) {
    mentions_.push_back({token, count_, true});
    visible_.push_back({token.text(), count_++});
  }

  void use(const SyntaxNode& token) {
    const auto local = std::ranges::find(visible_.rbegin(), visible_.rend(), token.text(), &Local::name);
    mentions_.push_back({token, std::nullopt});
    if (local != visible_.rend()) mentions_.back().local = local->number;
  }

  std::vector<Mention> mentions_;
  std::vector<Local> visible_;
  std::vector<std::size_t> scopes_;  ///< How many locals were visible where each open scope began.
  std::size_t count_ = 0;
};

[[noreturn]] void refuse(const std::string& place, const std::string& cause) {
  throw std::runtime_error(place + ": error: " + cause);
}

bool covers(const SyntaxNode& token, const std::string& place) {
  for (std::size_t column = token.column(); column < token.end_column(); ++column) {
    if (place == std::to_string(token.line()) + ':' + std::to_string(column)) return true;
  }
  return false;
}

/// The grammar decides, so that keywords need no list here.
bool is_name(const std::string& text) {
  lua::Parser parser;
  parser.options().syntax_tree = true;
  const lua::Result result = parser.parse("local " + text);
  if (!result) return false;
  const agw::SyntaxTree tree = result.syntax_tree();
  const SyntaxNode token = tree.node_at(tree.text().size() - 1);
  return token.symbol() == "NAME" && token.text() == text;
}

/// Whether each name in the text stands for the variable that it did before.
bool means_the_same(const std::string& text, const std::vector<Mention>& old_mentions) {
  lua::Parser parser;
  parser.options().syntax_tree = true;
  const lua::Result result = parser.parse(text);
  if (!result) return false;
  const agw::SyntaxTree tree = result.syntax_tree();
  return std::ranges::equal(Resolver().resolve(tree), old_mentions, {}, &Mention::local, &Mention::local);
}

std::string renamed(const std::string& path, const std::string& place, const std::string& name) {
  const agw::SyntaxTree tree = read_lua_file(path);
  const std::string where = path + ':' + place;
  const std::vector<Mention> mentions = Resolver().resolve(tree);
  const auto chosen =
      std::ranges::find_if(mentions, [&](const Mention& each) { return covers(each.token, place); });
  if (chosen == mentions.end() || !chosen->local) refuse(where, "there is no local variable here");
  if (!is_name(name)) refuse(where, '`' + name + "` cannot be the name of a variable");
  if (name == "_ENV" || chosen->token.text() == "_ENV") refuse(where, "`_ENV` decides what the globals are");

  agw::Rewriter rewriter(tree);
  bool is_declared = false;
  for (const Mention& mention : mentions) {
    if (mention.local != chosen->local) continue;
    rewriter.replace(mention.token, name);
    is_declared = is_declared || mention.declares;
  }
  if (!is_declared) refuse(where, "the `self` of a method has no declaration to rename");
  std::string text = rewriter.text();
  if (!means_the_same(text, mentions))
    refuse(where, '`' + name + "` would change which variable a name means");
  return text;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 4) {
    std::cerr << "usage: lua-rename FILE LINE:COLUMN NAME\n";
    return 2;
  }
  print_lua_text(renamed(argv[1], argv[2], argv[3]));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
