// What Python reads of a tree: one node at a time, by its position in preorder, and pictures.
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "compiler/driver/loaded.hpp"
#include "runtime/command/picture/picture.hpp"
#include "workbench/python/native/bindings.hpp"
#include "workbench/python/native/parsed.hpp"
#include "workbench/python/native/to_python.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

nb::tuple node_for_python(const FlatTree& flat, std::size_t position) {
  const TreeNode& node = flat.tree.nodes.at(position);
  return nb::make_tuple(str_of(node.label), str_of(flat.tree.symbol(node)), str_of(node.index), node.is_token,
                        node.offset, node.end_offset, node.children);
}

nb::object attributes_for_python(const FlatTree& flat, std::size_t position) {
  return flat.provenance.run([&] {
    return ToPython(flat.provenance.grammar->shapes())
        .convert(flat.tree.attributes(flat.tree.nodes.at(position)));
  });
}

/// The position after the last descendant of a node.
std::size_t end_of_subtree(const FlatTree& flat, std::size_t position) {
  while (!flat.tree.nodes.at(position).children.empty()) position = flat.tree.nodes[position].children.back();
  return position + 1;
}

Tree subtree(const FlatTree& flat, std::uint32_t position) {
  const auto first = flat.tree.nodes.begin();
  const auto end = static_cast<std::ptrdiff_t>(end_of_subtree(flat, position));
  Tree part{{first + position, first + end}};
  for (TreeNode& node : part.nodes) {
    for (std::uint32_t& child : node.children) child -= position;
  }
  return part;
}

nb::object draw_subtree(const FlatTree& flat, std::uint32_t position, const std::string& format,
                        bool attributes, std::size_t width, const std::vector<std::string>& triangles,
                        const std::vector<std::string>& arrows) {
  const std::optional<detail::PictureFormat> chosen = detail::picture_format(format);
  if (!chosen) {
    throw std::invalid_argument("agw: there is no format `" + format +
                                "`; the formats are text, brackets, penn, latex, dot and svg");
  }
  const detail::Tables& tables =
      compiler::Loaded::behind(flat.provenance.grammar->grammar())->compiled().tables;
  const detail::Picture picture = flat.provenance.run([&] {
    const Unlocked unlocked;
    const Tree part = subtree(flat, position);
    return detail::draw_trees({&part, 1}, tables,
                              {.format = *chosen,
                               .attributes = attributes,
                               .width = width,
                               .triangles = triangles,
                               .arrows = arrows});
  });
  if (picture.error) throw std::invalid_argument(*picture.error);
  return str_of(picture.text);
}

}  // namespace

void bind_tree(nb::module_& module) {
  nb::class_<FlatTree>(module, "FlatTree")
      .def("node", node_for_python)
      .def("end", end_of_subtree)
      .def("attributes", attributes_for_python)
      .def("draw", draw_subtree);
}

}  // namespace agw::python
