cmake_minimum_required(VERSION 3.18...4.0)
project(allotter LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module NumPy)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

# No fused multiply-add: every instruction set must round alike to give the same pairs.
add_library(settings INTERFACE)
target_include_directories(settings INTERFACE cpp)
target_compile_options(settings INTERFACE -Wall -Wextra -Wno-psabi -ffp-contract=off)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/*.cpp)
file(GLOB_RECURSE vector_sources CONFIGURE_DEPENDS cpp/*.simd.cpp)
list(FILTER sources EXCLUDE REGEX "\\.simd\\.cpp$")

nanobind_add_module(_core NOMINSIZE ${sources})
target_link_libraries(_core PRIVATE settings Threads::Threads Python::NumPy)

# Reading and instantiating the standard library again for each file would be half of the build. So
# the sources of a folder are compiled as one unit, and the private names in a folder must differ.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  get_filename_component(folder ${source} DIRECTORY)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/cpp ${folder})
  string(MAKE_C_IDENTIFIER ${folder} unit)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
endforeach()
if(TARGET nanobind-static)
  set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(nanobind-static PRIVATE $<$<CONFIG:Release>:-O2>)
endif()

# The *.simd.cpp files are compiled, as one unit, once per instruction set: see simd/dispatch.hpp.
function(add_instruction_set name vector_bytes)
  add_library(${name} OBJECT ${vector_sources})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${name} PRIVATE settings)
  target_compile_definitions(${name} PRIVATE ALLOTTER_TARGET=${name}
                                             ALLOTTER_VECTOR_BYTES=${vector_bytes})
  target_compile_options(${name} PRIVATE ${ARGN})
  target_link_libraries(_core PRIVATE ${name})
endfunction()

add_instruction_set(baseline 16)
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__x86_64__ "" ALLOTTER_X86)
if(ALLOTTER_X86)
  add_instruction_set(avx2 32 -mavx2 -mbmi -mbmi2 -mpopcnt)
  add_instruction_set(avx512 64 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mbmi -mbmi2 -mpopcnt)
endif()

install(TARGETS _core LIBRARY DESTINATION allotter)
