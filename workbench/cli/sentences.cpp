// `agw sentences`: what a grammar accepts, up to a length or at random.
#include "workbench/sentences/sentences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "runtime/base/json/writer.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/command/report/console.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/suite/suite.hpp"
#include "workbench/system/note.hpp"

namespace agw::workbench {
namespace {

constexpr std::uint64_t longest_sentence = 1'000'000;
constexpr std::size_t most_unknown_words_shown = 10;

constexpr const char* sentences_footer =
    "A sentence that needs a line end is printed as a JSON string. `--max-work` and `--max-seconds` bound "
    "the\n"
    "whole run.\n"
    "Exit status: 0 done, 1 `--random` has no sentence to choose from, 2 a wrong call or an error in the "
    "grammar,\n"
    "3 a limit was reached.";

struct SentencesRequest {
  std::uint64_t max_length = unlimited;
  std::uint64_t random = unlimited;
  std::uint64_t seed = unlimited;
  std::optional<std::string> words;
  std::optional<std::string> violating;
  bool json = false;
  EngineOptions engine;

  void declare(CommandLine& line) {
    line.add_number("--max-length", "Sentences of up to N tokens; all of them, unless `--random` is given",
                    max_length, 0, longest_sentence);
    line.add_number("--random", "N random sentences", random, 0, unlimited - 1);
    line.add_number("--seed", "Chooses other random sentences (default: 0)", seed, 0, unlimited - 1);
    line.add("--words", "FILE", "Use only these words of the lexicon",
             [this](const std::string& path) { words = path; });
    line.add("--violating", "PRINCIPLE", "The sentences that only this principle rejects",
             [this](const std::string& name) { violating = with_composed_accents(name); });
    line.add_flag("--json", "Print each sentence as an object, with `text` and `length`", json);
    add_start_option(line, engine.start);
    add_input_options(line, engine);
    const std::size_t own_options = line.options.size();
    add_limit_options(line, engine.limits);
    for (CommandLine::Option& option : std::span(line.options).subspan(own_options)) {
      if (option.names == "--max-length") option.names = "--max-value-length";
      if (option.names == "--max-work")
        option.help = "Derivations and steps of the whole run (default: none)";
      if (option.names == "--max-seconds") option.help = "Seconds for the whole run (default: none)";
    }
  }

  void check() const {
    if (random != unlimited) return;
    if (seed != unlimited) throw CommandError("`--seed` is for random sentences", "add `--random 20`");
    if (max_length == unlimited)
      throw CommandError("nothing says which sentences to print", "add `--max-length 5`, or `--random 20`");
  }
};

std::vector<std::string> read_word_lines(const std::string& path, const std::string& encoding) {
  Sources sources;
  std::istringstream text(with_composed_accents(sources[load_test_file(path, encoding, sources)].text));
  std::vector<std::string> lines;
  for (std::string line; std::getline(text, line);) {
    line.erase(line.find_last_not_of(" \t") + 1);
    lines.push_back(line.erase(0, line.find_first_not_of(" \t")));
  }
  return lines;
}

SentenceOptions options_of(const SentencesRequest& request, const Tables& tables) {
  SentenceOptions options{read_settings(tables, request.engine), request.engine.limits};
  options.include_folders = request.engine.include_folders;
  if (request.words) options.words = read_word_lines(*request.words, request.engine.encoding);
  if (!request.violating) return options;
  options.violating = find_principle(tables, *request.violating);
  if (std::ranges::count(request.engine.principles_off, *request.violating) > 0)
    throw CommandError(fmt::format("`{}` is off, so it rejects nothing", *request.violating),
                       "take it out of `--off`");
  return options;
}

void warn_of_unknown_words(const std::vector<std::string>& words, const std::string& path) {
  if (words.empty()) return;
  std::string listed;
  for (std::size_t index = 0; index < words.size() && index < most_unknown_words_shown; ++index)
    listed += fmt::format("{}`{}`", index == 0 ? "" : ", ", printable(words[index]));
  if (words.size() > most_unknown_words_shown)
    listed += fmt::format(" and {} more", words.size() - most_unknown_words_shown);
  print_diagnostics(fmt::format("{}: warning: the grammar has no token for {}\n",
                                path == "-" ? "<stdin>" : printable(path), listed));
}

void print_sentence(const GeneratedSentence& sentence, bool as_json) {
  std::string line;
  JsonWriter json(line);
  if (as_json) {
    json.begin_object().key("text").string(sentence.text).key("length").number(sentence.length).end_object();
  } else if (sentence.text.find_first_of("\r\n") != std::string::npos) {
    json.string(sentence.text);
  } else {
    line = sentence.text;
  }
  print_results(line + '\n');
}

Status print_random(SentenceGenerator& generator, const SentencesRequest& request) {
  if (request.random == 0) return Status::fine;
  std::optional<std::uint32_t> max_length;
  if (request.max_length != unlimited) max_length = static_cast<std::uint32_t>(request.max_length);
  std::uint64_t printed = 0;
  const SamplingResult result = generator.sample(request.seed == unlimited ? 0 : request.seed, max_length,
                                                 [&](const GeneratedSentence& sentence) {
                                                   print_sentence(sentence, request.json);
                                                   return ++printed < request.random;
                                                 });
  if (result.distinct == 0 && !result.there_is_none)
    throw LimitReached{
        "no sentence has been found; `--max-length N` alone searches until it has tried them all"};
  if (result.distinct == 0) print_note("there is no such sentence");
  if (result.distinct < printed)
    print_note(
        fmt::format("sentences repeat, since no more than {} different ones were found", result.distinct));
  return result.distinct == 0 ? Status::rejected : Status::fine;
}

Status print_sentences(const GrammarFile& grammar, const SentencesRequest& request) {
  SentenceGenerator generator(grammar.compiled(), grammar.loaded().runnable().interpreter,
                              options_of(request, grammar.compiled().tables));
  warn_of_unknown_words(generator.unknown_words(), request.words.value_or(""));
  if (request.random != unlimited) return print_random(generator, request);
  bool has_any = false;
  generator.list(static_cast<std::uint32_t>(request.max_length), [&](const GeneratedSentence& sentence) {
    print_sentence(sentence, request.json);
    return has_any = true;
  });
  if (!has_any) print_note(fmt::format("there is no such sentence of up to {} tokens", request.max_length));
  return Status::fine;
}

/// Here the meter bounds a whole run, and the option for the length of values has another name.
std::string limit_text(const LimitReached& limit) {
  std::string text = limit.message + remedy_of(limit);
  if (const std::string_view meter = "the parse needs"; text.starts_with(meter))
    text.replace(0, meter.size(), "the run needs");
  if (const std::size_t place = text.rfind("--max-length raises"); place != std::string::npos)
    text.insert(place + std::string_view("--max-").size(), "value-");
  return text;
}

}  // namespace

Status sentences_command(CommandLine line, Arguments arguments) {
  SentencesRequest request;
  GrammarFile grammar(line);
  request.declare(line);
  grammar.add_machine_option(line);
  line.footer = sentences_footer;
  if (!line.read(arguments)) return Status::fine;
  request.check();

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  if (!grammar.check_self_contained()) return Status::fault;
  try {
    return print_sentences(grammar, request);
  } catch (const LimitReached& limit) {
    print_diagnostics(describe(CommandError(limit_text(limit)), line.program));
    return Status::limit;
  }
}

}  // namespace agw::workbench
