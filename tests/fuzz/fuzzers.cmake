# The libFuzzer programs. tests/fuzz/run.sh configures, builds and runs them.
option(AGW_FUZZ "Build the libFuzzer programs, which need clang" OFF)
