#include "runtime/command/picture/latex_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

using Spelling = std::pair<char32_t, std::string_view>;

// The default encoding has a straight double quote only in the typewriter font. A hyphen or a comma would
// join its neighbour in a ligature, as `--` makes a dash.
constexpr Spelling text_commands[] = {{'#', "\\#"},
                                      {'$', "\\$"},
                                      {'%', "\\%"},
                                      {'&', "\\&"},
                                      {'_', "\\_"},
                                      {'{', "\\{"},
                                      {'}', "\\}"},
                                      {'\\', "\\textbackslash{}"},
                                      {'^', "\\textasciicircum{}"},
                                      {'~', "\\textasciitilde{}"},
                                      {'<', "\\textless{}"},
                                      {'>', "\\textgreater{}"},
                                      {'|', "\\textbar{}"},
                                      {'`', "\\textasciigrave{}"},
                                      {'\'', "\\textquotesingle{}"},
                                      {'"', "\\texttt{\\char34}"},
                                      {'-', "-{}"},
                                      {',', ",{}"},
                                      {U'…', "\\ldots{}"}};

constexpr Spelling mathematical_commands[] = {{U'α', "\\alpha"},
                                              {U'β', "\\beta"},
                                              {U'γ', "\\gamma"},
                                              {U'δ', "\\delta"},
                                              {U'ε', "\\varepsilon"},
                                              {U'ζ', "\\zeta"},
                                              {U'η', "\\eta"},
                                              {U'θ', "\\theta"},
                                              {U'ι', "\\iota"},
                                              {U'κ', "\\kappa"},
                                              {U'λ', "\\lambda"},
                                              {U'μ', "\\mu"},
                                              {U'ν', "\\nu"},
                                              {U'ξ', "\\xi"},
                                              {U'ο', "o"},
                                              {U'π', "\\pi"},
                                              {U'ρ', "\\rho"},
                                              {U'ς', "\\varsigma"},
                                              {U'σ', "\\sigma"},
                                              {U'τ', "\\tau"},
                                              {U'υ', "\\upsilon"},
                                              {U'φ', "\\phi"},
                                              {U'χ', "\\chi"},
                                              {U'ψ', "\\psi"},
                                              {U'ω', "\\omega"},
                                              {U'ϕ', "\\phi"},
                                              {U'ϵ', "\\epsilon"},
                                              {U'Γ', "\\Gamma"},
                                              {U'Δ', "\\Delta"},
                                              {U'Θ', "\\Theta"},
                                              {U'Λ', "\\Lambda"},
                                              {U'Ξ', "\\Xi"},
                                              {U'Π', "\\Pi"},
                                              {U'Σ', "\\Sigma"},
                                              {U'Υ', "\\Upsilon"},
                                              {U'Φ', "\\Phi"},
                                              {U'Ψ', "\\Psi"},
                                              {U'Ω', "\\Omega"},
                                              {U'←', "\\leftarrow"},
                                              {U'→', "\\rightarrow"},
                                              {U'↔', "\\leftrightarrow"},
                                              {U'⇐', "\\Leftarrow"},
                                              {U'⇒', "\\Rightarrow"},
                                              {U'⇔', "\\Leftrightarrow"},
                                              {U'↦', "\\mapsto"},
                                              {U'∀', "\\forall"},
                                              {U'∃', "\\exists"},
                                              {U'∅', "\\emptyset"},
                                              {U'∈', "\\in"},
                                              {U'∧', "\\wedge"},
                                              {U'∨', "\\vee"},
                                              {U'∩', "\\cap"},
                                              {U'∪', "\\cup"},
                                              {U'⊂', "\\subset"},
                                              {U'⊃', "\\supset"},
                                              {U'⊆', "\\subseteq"},
                                              {U'⊇', "\\supseteq"},
                                              {U'⊢', "\\vdash"},
                                              {U'⊨', "\\models"},
                                              {U'⊤', "\\top"},
                                              {U'⊥', "\\bot"},
                                              {U'≠', "\\neq"},
                                              {U'≡', "\\equiv"},
                                              {U'≈', "\\approx"},
                                              {U'≤', "\\leq"},
                                              {U'≥', "\\geq"},
                                              {U'∘', "\\circ"},
                                              {U'∞', "\\infty"},
                                              {U'−', "-"},
                                              {U'•', "\\bullet"},
                                              {U'⟨', "\\langle"},
                                              {U'⟩', "\\rangle"},
                                              {U'⟦', "[\\!["},
                                              {U'⟧', "]\\!]"},
                                              {U'′', "{}^\\prime"}};

/// pdfLaTeX knows these, but refuses them in its default font encoding.
constexpr std::u32string_view only_in_t1 = U"«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ˛‚„‹›";
constexpr std::u32string_view unknown_latin = U"ĦħĸĿŀŉŦŧſ";
constexpr std::u32string_view known_punctuation = U"–—‘’“”";

/// `\agwchar{CHARACTER}{SUBSTITUTE}` prints the character under an engine that reads Unicode, or where the
/// document has declared it to pdfLaTeX. `\agwlatin{CHARACTER}` prints one of `only_in_t1`.
constexpr std::pair<std::string_view, std::string_view> definitions[] = {
    {"\\agwchar", R"([2]{\ifdefined\Umathchar#1\else\ifcsname u8:\detokenize{#1}\endcsname#1\else#2\fi\fi})"},
    {"\\agwlatin", R"([1]{\ifdefined\Umathchar#1\else{\fontencoding{T1}\selectfont#1}\fi})"}};

template <std::size_t size>
std::string_view command_for(char32_t code, const Spelling (&commands)[size]) {
  const Spelling* found = std::ranges::find(commands, code, &Spelling::first);
  return found == commands + size ? "" : found->second;
}

bool is_among(char32_t code, std::u32string_view characters) {
  return characters.find(code) != characters.npos;
}

bool is_greek(char32_t code) {
  return (code >= 0x370 && code < 0x400) || (code >= 0x1F00 && code < 0x2000);
}

/// A Greek letter alone is a mathematical sign. In a Greek word it is text, wherever the engine can set that.
std::string spelt(char32_t code, std::string_view bytes, bool in_greek_word) {
  if (const std::string_view command = command_for(code, text_commands); !command.empty())
    return std::string(command);
  if (is_among(code, only_in_t1)) return fmt::format("\\agwlatin{{{}}}", bytes);
  if (code < 0x180 ? !is_among(code, unknown_latin) : is_among(code, known_punctuation))
    return std::string(bytes);

  const std::string_view sign = command_for(code, mathematical_commands);
  const std::string substitute =
      sign.empty() ? fmt::format("\\texttt{{[U+{:04X}]}}", std::uint32_t{code}) : fmt::format("${}$", sign);
  return sign.empty() || in_greek_word ? fmt::format("\\agwchar{{{}}}{{{}}}", bytes, substitute) : substitute;
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string latex;
  char32_t previous = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    const std::size_t end = offset + character.length;
    const char32_t next = end < text.size() ? decode_utf8(text, end).code : 0;
    latex += spelt(character.code, text.substr(offset, character.length),
                   is_greek(character.code) && (is_greek(previous) || is_greek(next)));
    previous = character.code;
    offset = end;
  }
  return latex;
}

std::string with_definitions(const std::string& latex) {
  std::string defined;
  for (const auto& [name, body] : definitions) {
    if (latex.find(name) != latex.npos) defined += fmt::format("\\providecommand{}{}%\n", name, body);
  }
  return defined + latex;
}

}  // namespace agw::detail
