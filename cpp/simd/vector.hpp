// The widest vector of the instruction set being compiled. For *.simd.cpp files only.
#pragma once

#include <cstdint>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace allotter::ALLOTTER_TARGET {
namespace {

template <class T, int Lanes>
struct VectorOf {
  typedef T type __attribute__((vector_size(Lanes * sizeof(T))));
};

template <class T>
constexpr int lanes = ALLOTTER_VECTOR_BYTES / sizeof(T);

template <class T, int Lanes = lanes<T>>
using Vector = typename VectorOf<T, Lanes>::type;

// Reads lanes<T> values of any type, at any alignment, as T.
template <class T, class Stored>
inline Vector<T> load(const Stored* from) {
  Vector<Stored, lanes<T>> stored;
  __builtin_memcpy(&stored, from, sizeof stored);
  return __builtin_convertvector(stored, Vector<T>);
}

template <class T, class V>
inline void store(T* to, V values) {
  __builtin_memcpy(to, &values, sizeof values);
}

template <class T>
inline Vector<T> broadcast(T value) {
  return value - Vector<T>{};
}

// Both give b where either is NaN.
template <class V>
inline V lesser(V a, V b) {
  return a < b ? a : b;
}

template <class V>
inline V greater(V a, V b) {
  return a > b ? a : b;
}

}  // namespace
}  // namespace allotter::ALLOTTER_TARGET
