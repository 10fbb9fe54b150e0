# The work of ../grammars/calc.ag in Marpa, through its thin interface to the C library. Usage: calc_marpa.pl FILE
use strict;
use warnings;
use Marpa::R2;

use constant PRIME => 1000003;

my $grammar = Marpa::R2::Thin::G->new({ if => 1 });
$grammar->force_valued();
my %symbol = map { $_ => $grammar->symbol_new() } qw{sum product factor number + - * ( )};

# An action takes the children's attributes, each a pair of the number of operators and the value.
my @actions;
for (
  ['sum sum + product',        sub { [$_[0][0] + $_[2][0] + 1, ($_[0][1] + $_[2][1]) % PRIME] }],
  ['sum sum - product',        sub { [$_[0][0] + $_[2][0] + 1, ($_[0][1] - $_[2][1]) % PRIME] }],
  ['product product * factor', sub { [$_[0][0] + $_[2][0] + 1, $_[0][1] * $_[2][1] % PRIME] }],
  ['factor ( sum )',           sub { $_[1] }],
  ['sum product'], ['product factor'], ['factor number'],
) {
  my ($left, @right) = @symbol{ split ' ', $_->[0] };
  $actions[$grammar->rule_new($left, \@right)] = $_->[1];
}
$grammar->start_symbol_set($symbol{sum});
$grammar->precompute();

my $recogniser = Marpa::R2::Thin::R->new($grammar);
$recogniser->start_input();
while (<>) {
  for my $token (/[0-9]+|\S/g) {
    # Marpa reserves the token value 0.
    my $operator = $symbol{$token};
    $recogniser->alternative(defined $operator ? ($operator, 1) : ($symbol{number}, $token % PRIME + 1), 1);
    $recogniser->earleme_complete();
  }
}

my $forest = Marpa::R2::Thin::B->new($recogniser, $recogniser->latest_earley_set());
my $tree = Marpa::R2::Thin::T->new(Marpa::R2::Thin::O->new($forest));
$tree->next();
my $steps = Marpa::R2::Thin::V->new($tree);
my @stack;
while (my ($kind, $id, $first, $last) = $steps->step()) {
  last if !defined $kind;
  if ($kind eq 'MARPA_STEP_TOKEN') {
    # Here the last two fields are the token's value and its place.
    $stack[$last] = [0, $first - 1];
  } elsif ($kind eq 'MARPA_STEP_RULE' && $actions[$id]) {
    $stack[$first] = $actions[$id]->(@stack[$first .. $last]);
  }
}
print "operators = $stack[0][0], value = $stack[0][1]\n";
