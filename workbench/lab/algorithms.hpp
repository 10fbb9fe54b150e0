// The five deduction systems. Each has a file of its own, which opens with its rules.
#pragma once

#include "workbench/lab/problem.hpp"

namespace agw::workbench::lab {

// Each adds its items and its goals to the trace as it goes, and may throw LimitReached.

void run_schabes(const Problem& problem, Trace& trace);
void run_earley(const Problem& problem, Trace& trace);
void run_glr(const Problem& problem, Trace& trace);
void run_top_down(const Problem& problem, Trace& trace);
void run_unger(const Problem& problem, Trace& trace);

}  // namespace agw::workbench::lab
