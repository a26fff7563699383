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

enum class Test { less, unequal };

// Bit k tells whether a[k] and b[k] pass the test. For full vectors of float or double.
template <Test test, class V>
inline unsigned lane_bits(V a, V b) {
  constexpr int kLanes = sizeof a / sizeof a[0];
  [[maybe_unused]] constexpr bool kDoubles = kLanes == lanes<double>;
#if defined(__AVX512F__)
  // Comparing as below would take the bits through a vector and back.
  constexpr int kPredicate = test == Test::less ? _CMP_LT_OQ : _CMP_NEQ_UQ;
  return kDoubles ? _mm512_cmp_pd_mask(__m512d(a), __m512d(b), kPredicate)
                  : _mm512_cmp_ps_mask(__m512(a), __m512(b), kPredicate);
#else
  const auto passed = test == Test::less ? a < b : a != b;
#if defined(__AVX2__)
  return kDoubles ? _mm256_movemask_pd(__m256d(passed)) : _mm256_movemask_ps(__m256(passed));
#elif defined(__x86_64__)
  return kDoubles ? _mm_movemask_pd(__m128d(passed)) : _mm_movemask_ps(__m128(passed));
#else
  unsigned bits = 0;
  for (int lane = 0; lane < kLanes; ++lane) bits |= passed[lane] & (1u << lane);
  return bits;
#endif
#endif
}

template <class V>
inline unsigned bits_less(V a, V b) {
  return lane_bits<Test::less>(a, b);
}

template <class V>
inline unsigned bits_unequal(V a, V b) {
  return lane_bits<Test::unequal>(a, b);
}

}  // namespace
}  // namespace allotter::ALLOTTER_TARGET
