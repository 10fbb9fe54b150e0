cmake_minimum_required(VERSION 3.20)
project(starter LANGUAGES CXX)

find_package(agw REQUIRED)

add_executable(starter main.cpp)
agw_add_grammar(starter starter.ag)

enable_testing()
add_test(NAME grammar COMMAND agw::program test starter.ag sentences.txt WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
