// What the parsers that release 0.2.0 generated include first. Their tables have an older layout.
#pragma once

#error "this parser was generated for another version of the agw runtime: run `agw generate` again"
