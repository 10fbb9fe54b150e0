// The functions that the C++ calls in JavaScript. Emscripten's linker reads this file.
/* global addToLibrary, Module */
addToLibrary({
  agw_note_compiling: (isCompiling) => Module.noteCompiling(isCompiling !== 0),
});
