# Counts the trees of each line with Marpa, through its thin interface to the C library.
# Usage: count_marpa.pl GRAMMAR FILE, with a grammar in NLTK's format.
#
# The last line gives the CPU seconds for loading, and for building the forests.
use strict;
use warnings;
no warnings 'recursion';
use Marpa::R2;
use Time::HiRes qw(clock);

my ($grammar_path, $sentences_path) = @ARGV;
my $grammar = Marpa::R2::Thin::G->new({ if => 1 });

# A word keeps its quotation marks, so that it differs from a nonterminal.
my %symbols;
sub symbol { return $symbols{ $_[0] } //= $grammar->symbol_new() }

sub read_grammar {
  open my $file, '<', $grammar_path or die "$grammar_path: $!\n";
  while (<$file>) {
    $grammar->start_symbol_set(symbol($1)) if /^%start\s+(\S+)/;
    my ($left, $alternatives) = /^([^#\s]\S*)\s*->(.*)/ or next;
    $grammar->rule_new(symbol($left), [map { symbol($_) } /"[^"]*"|\S+/g]) for split /\|/, $alternatives;
  }
  $grammar->precompute();
}

sub forest {
  my $recogniser = Marpa::R2::Thin::R->new($grammar);
  $recogniser->ruby_slippers_set(1);
  $recogniser->earley_item_warning_threshold_set(0);
  $recogniser->start_input();
  for my $word (@_) {
    my $symbol = $symbols{qq{"$word"}};
    return if !defined $symbol || $recogniser->is_exhausted() || $recogniser->alternative($symbol, 1, 1) != 0;
    $recogniser->earleme_complete();
  }
  # This fails where the words are only the beginning of a sentence.
  return eval { Marpa::R2::Thin::B->new($recogniser, $recogniser->latest_earley_set()) };
}

sub count_trees {
  my ($forest, $node, $counts) = @_;
  return 1 if !defined $node || $node < 0;
  return $counts->[$node] //= do {
    my $total = 0;
    for my $choice ($forest->_marpa_b_or_node_first_and($node) .. $forest->_marpa_b_or_node_last_and($node)) {
      $total += count_trees($forest, scalar $forest->_marpa_b_and_node_predecessor($choice), $counts)
        * count_trees($forest, scalar $forest->_marpa_b_and_node_cause($choice), $counts);
    }
    $total;
  };
}

read_grammar();
my ($loading, $parsing) = (clock(), 0);
open my $sentences, '<', $sentences_path or die "$sentences_path: $!\n";
while (<$sentences>) {
  my $start = clock();
  my $forest = forest(split);
  $parsing += clock() - $start;
  print $forest ? count_trees($forest, $forest->_marpa_b_top_or_node(), []) : 0, "\n";
}
print "$loading $parsing\n";
