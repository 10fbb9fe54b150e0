# Two generated parsers in one program. From agw's own folder, once agw is built:
#
#   cmake -S samples/embedding -B build/embedding -Dagw_DIR=$PWD/build
#   cmake --build build/embedding && build/embedding/invoice
cmake_minimum_required(VERSION 3.20)
project(embedding LANGUAGES CXX)

find_package(agw REQUIRED)

add_executable(invoice main.cpp)
agw_add_grammar(invoice prices.ag)
agw_add_grammar(invoice order.ag)
