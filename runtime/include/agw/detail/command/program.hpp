// The `main` of a program that `agw build` makes: the front end of `agw parse`, for one grammar.
#pragma once

namespace agw::detail {

struct Tables;
class Evaluator;

/// Reads the command line, parses every input, prints the results, and gives the exit status.
/// `reads_offsets` is that of SavedTextOptions.
int run_parser_program(const Tables& tables, const Evaluator& evaluator, int argc, char** argv,
                       bool reads_offsets = false);

}  // namespace agw::detail
