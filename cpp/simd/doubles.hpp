// Vectors of float64. For *.simd.cpp files only.
#pragma once

#include "simd/vector.hpp"

namespace allotter::ALLOTTER_TARGET {
namespace {

using Doubles = Vector<double>;
using Mask = Vector<int64_t>;
constexpr int kWidth = lanes<double>;

template <class T>
inline Doubles load_doubles(const T* from) {
  return load<double>(from);
}

#if defined(__AVX2__) && ALLOTTER_VECTOR_BYTES == 32
inline Doubles load_doubles(const float* from) { return _mm256_cvtps_pd(_mm_loadu_ps(from)); }

inline Doubles load_doubles(const int32_t* from) {
  return _mm256_cvtepi32_pd(_mm_loadu_si128(reinterpret_cast<const __m128i*>(from)));
}
#endif

#if defined(__x86_64__) && !defined(__AVX512DQ__)
// No instruction converts these. Each half is exact in the mantissa of a power of two, so the one
// rounding is that of the final sum, as in a cast.
inline Doubles load_doubles(const int64_t* from) {
  const auto bits = load<uint64_t>(from);
  const auto high = reinterpret_cast<Doubles>((bits >> 32) ^ 0x4530000080000000);
  const auto low = reinterpret_cast<Doubles>((bits & 0xffffffff) | 0x4330000000000000);
  return (high - (0x1p84 + 0x1p63 + 0x1p52)) + low;
}
#endif

// Times 1 or -1. A product would be far slower on subnormal numbers.
inline Doubles with_sign(Doubles v, double sign) {
  const Mask flip = reinterpret_cast<Mask>(broadcast(sign)) & INT64_MIN;
  return reinterpret_cast<Doubles>(reinterpret_cast<Mask>(v) ^ flip);
}

inline Doubles square_root(Doubles v) {
#if defined(__AVX512F__)
  return _mm512_maskz_sqrt_pd(0xff, v);
#elif defined(__AVX2__)
  return _mm256_sqrt_pd(v);
#elif defined(__x86_64__)
  return _mm_sqrt_pd(v);
#else
  return Doubles{__builtin_sqrt(v[0]), __builtin_sqrt(v[1])};
#endif
}

// For numbers that are not NaN.
inline unsigned bits_at_most(Doubles a, Doubles b) {
  return bits_less(b, a) ^ ((1u << kWidth) - 1);
}

// Lane k gets lane k ^ Step.
template <int Step>
inline Doubles swapped(Doubles v) {
#if ALLOTTER_VECTOR_BYTES == 16
  return Doubles{v[1], v[0]};
#elif ALLOTTER_VECTOR_BYTES == 32
  return Doubles{v[Step], v[1 ^ Step], v[2 ^ Step], v[3 ^ Step]};
#else
  return Doubles{v[Step],     v[1 ^ Step], v[2 ^ Step], v[3 ^ Step],
                 v[4 ^ Step], v[5 ^ Step], v[6 ^ Step], v[7 ^ Step]};
#endif
}

// Lane k gets lane k - 1, and the first gets the last of `before`.
inline Doubles moved_up_behind(Doubles before, Doubles v) {
#if ALLOTTER_VECTOR_BYTES == 16
  return __builtin_shufflevector(before, v, 1, 2);
#elif ALLOTTER_VECTOR_BYTES == 32
  return __builtin_shufflevector(before, v, 3, 4, 5, 6);
#else
  return __builtin_shufflevector(before, v, 7, 8, 9, 10, 11, 12, 13, 14);
#endif
}

// The least of the lanes, in every lane.
inline Doubles least_everywhere(Doubles v) {
  if constexpr (kWidth > 4) v = lesser(v, swapped<4 % kWidth>(v));
  if constexpr (kWidth > 2) v = lesser(v, swapped<2 % kWidth>(v));
  return lesser(v, swapped<1>(v));
}

inline double least(Doubles v) { return least_everywhere(v)[0]; }
inline double greatest(Doubles v) { return -least(-v); }

inline bool any(Mask mask) {
  int64_t all = 0;
  for (int k = 0; k < kWidth; ++k) all |= mask[k];
  return all != 0;
}

}  // namespace
}  // namespace allotter::ALLOTTER_TARGET
