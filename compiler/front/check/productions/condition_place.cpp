#include "compiler/front/check/productions/condition_place.hpp"

#include <fmt/core.h>

#include "compiler/front/check/productions/block_scope.hpp"
#include "compiler/front/check/productions/definition_order.hpp"
#include "compiler/front/typing/nodes.hpp"

namespace agw::compiler::check {
namespace {

Expr message_between(TypeTable& types, Expr message, Expr begin, Expr end) {
  const TypeId type = intern_type(types, TypeKind::tuple, {message->type, begin->type, end->type});
  return build::construct(type, 0, {std::move(message), std::move(begin), std::move(end)});
}

Expr message_at_child(Draft& draft, Expr message, const NamedChild& child, const syntax::Name& name) {
  if (!child.shape.empty()) {
    draft.diagnostics
        .error("lifted-place", name.span,
               fmt::format("`{}` is optional or repeated here, so it is not one place", name.text))
        .help(
            fmt::format("move the condition into a branch with it, as in `({0} {{ require ... at {0}; }})`, "
                        "or compute an offset from `{0}.offset`",
                        name.text));
  }
  if (!child.shape.empty() || child.elements.empty()) return message;

  TypeTable& types = draft.grammar.program.types;
  const Expr begin = read_place(types, child, name.text, "offset", name.span);
  const Expr end = read_place(types, child, name.text, "end_offset", name.span);
  return message_between(types, std::move(message), begin, end);
}

}  // namespace

Expr message_at_offsets(Draft& draft, Expr message, const Expr& offsets, Span span) {
  Program& program = draft.grammar.program;
  const TypeId integer = intern_type(program.types, TypeKind::integer);
  const TypeId pair = intern_type(program.types, TypeKind::tuple, {integer, integer});
  if (program.types[offsets->type].kind == TypeKind::node)
    return message_at_offsets(draft, std::move(message), typing::place_of_node(program, offsets), span);
  if (offsets->type != integer && offsets->type != pair) {
    if (!draft.types_clash(offsets->type, pair)) return message;
    draft.diagnostics
        .error("not-a-place", span,
               fmt::format("`at` needs a place, but this is `{}`", draft.type_text(offsets->type)))
        .help(
            "write the name of a child, a node, a byte offset, or a pair such as `(a.offset, b.end_offset)`");
    return message;
  }

  const Local place = fresh_local(program, "place", offsets->type);
  const auto side = [&](std::uint32_t position) {
    return place.type == pair ? build::field(build::local(place), position, integer) : build::local(place);
  };
  return build::let(place, offsets, message_between(program.types, std::move(message), side(0), side(1)));
}

Expr message_at_self(Draft& draft, Expr message, Span span) {
  TypeTable& types = draft.grammar.program.types;
  const Expr begin = read_place(types, {self_name}, "self", "offset", span);
  const Expr end = read_place(types, {self_name}, "self", "end_offset", span);
  return message_between(types, std::move(message), begin, end);
}

Expr message_at_name(Block& block, BranchId branch, Expr message, const syntax::Expression& place) {
  const auto* bare = std::get_if<syntax::NameExpression>(&place.node);
  Reads reads;
  if (!bare || BlockScope(block, branch, reads).variable(bare->name.text, place.span)) return nullptr;
  const NamedChild* child = block.children.find(bare->name.text, branch, place.span);
  if (!child) return nullptr;
  block.children.index_use(bare->name, *child, nullptr);
  return message_at_child(block.draft, std::move(message), *child, bare->name);
}

Expr placed_message(Block& block, BranchId branch, Expr message, const syntax::Expression& place) {
  if (std::holds_alternative<syntax::SelfExpression>(place.node)) return message;

  Draft& draft = block.draft;
  if (!message) message = build::string(draft.grammar.program.types, "");
  if (Expr at_child = message_at_name(block, branch, message, place)) return at_child;
  Reads reads;
  BlockScope scope(block, branch, reads);
  const Expr offsets = draft.typer.infer(place, scope);
  return message_at_offsets(draft, std::move(message), with_lets_of_branch(block, offsets, reads),
                            place.span);
}

}  // namespace agw::compiler::check
