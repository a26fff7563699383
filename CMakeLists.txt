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
file(GLOB bindings CONFIGURE_DEPENDS cpp/bindings/*.cpp)
list(REMOVE_ITEM sources ${vector_sources} ${bindings})

# Reading and instantiating the standard library again for each file would be half of the build. So
# the sources of a folder are compiled as one unit, in which private names must differ.
add_library(kernels OBJECT ${sources})
target_link_libraries(kernels PRIVATE settings)
target_compile_options(kernels PRIVATE $<$<CONFIG:Release>:-fno-stack-protector>)
# GCC's allowance for inlining is by the unit, and the default would run out before some hot loops.
target_compile_options(kernels PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=70>)
target_precompile_headers(kernels PRIVATE <algorithm> <atomic> <chrono> <cmath> <functional>
                          <memory> <mutex> <numeric> <optional> <span> <string> <thread> <vector>)
set_target_properties(kernels PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  get_filename_component(folder ${source} DIRECTORY)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/cpp ${folder})
  string(MAKE_C_IDENTIFIER ${folder} unit)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
endforeach()

# Small problems spend much of their time in the bindings, which are therefore not built for size.
nanobind_add_module(_core NOMINSIZE ${bindings})
target_link_libraries(_core PRIVATE settings kernels Threads::Threads Python::NumPy)
foreach(target _core nanobind-static)
  if(TARGET ${target})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2 -ftree-vectorize>)
  endif()
endforeach()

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
