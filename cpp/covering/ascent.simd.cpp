#include "covering/ascent.hpp"

#include "simd/vector.hpp"

namespace allotter::covering::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

using Floats = Vector<float>;

// Floats are summed in 16 lanes on every instruction set, so that all round alike.
constexpr int kSumLanes = 16;
constexpr int kParts = kSumLanes / lanes<float>;

// Added to values that decay, to keep them clear of subnormal numbers, which are slow.
constexpr float kTrace = 1e-9f;
// The share of the old direction that is kept. More damps zigzags, and turns more slowly.
constexpr float kMomentum = 0.8f;
// Of the step, after a stall. A harder cut settles sooner, and further from the best prices.
constexpr float kShrink = 0.7f;
// The iterations over which the recent gain is measured: single ones go up and down.
constexpr int kWindow = 10;
// A direction whose square is under this gives no step: the prices are as good as they get.
constexpr float kFlat = 1e-6f;
// Under 2^16, for a sum of prices in 16 bits. Each may round up by half a unit on top.
constexpr int kUnitsInAll = 65000;

// The sum of term(at) over the vectors of a padded array.
template <class Term>
[[gnu::always_inline]] inline float sum_over(int size, Term term) {
  Floats parts[kParts] = {};
  for (int at = 0; at < size; at += kSumLanes) {
#pragma GCC unroll 4
    for (int part = 0; part < kParts; ++part) parts[part] += term(at + part * lanes<float>);
  }
  Vector<float, 4> quarters[4];
  __builtin_memcpy(quarters, parts, sizeof quarters);
  const auto sums = (quarters[0] + quarters[2]) + (quarters[1] + quarters[3]);
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

// Calls visit(index) where sign * values[index] is negative.
template <class Visit>
[[gnu::always_inline]] inline void for_negatives(const float* values, int size, float sign,
                                                 Visit visit) {
  for (int first = 0; first < size; first += 64) {
    uint64_t bits = 0;
    for (int at = 0; at < 64 && first + at < size; at += lanes<float>) {
      bits |= uint64_t{bits_less(load<float>(values + first + at) * sign, Floats{})} << at;
    }
    for (; bits; bits &= bits - 1) visit(first + __builtin_ctzll(bits));
  }
}

int64_t price_sparse(const Ascent& a) {
  const float* trial = a.trial;
  for (int set = 0; set < a.sets; ++set) {
    float even = a.costs[set], odd = 0;
    if (even < kNever) {
      const int *item = a.items + a.starts[set], *end = a.items + a.starts[set + 1];
      for (; item + 1 < end; item += 2) even -= trial[item[0]], odd += trial[item[1]];
      if (item < end) even -= trial[*item];
    }
    a.reduced[set] = even - odd;
  }
  return 2 * a.sets + a.starts[a.sets] / 3;
}

template <int Width>
void add_masked(const Ascent& a, int priced, int first) {
  using Words = Vector<uint16_t>;
  constexpr int kVectors = Width / lanes<uint16_t>;
  Words sums[kVectors] = {};
  const int stride = padded(a.sets);
  for (int k = 0; k < priced; ++k) {
    const uint16_t* row = a.masks + (a.priced[k] >> 16) * stride + first;
    const Words price = Words{} + static_cast<uint16_t>(a.priced[k]);
#pragma GCC unroll 16
    for (int v = 0; v < kVectors; ++v) sums[v] += load<uint16_t>(row + v * lanes<uint16_t>) & price;
  }
#pragma GCC unroll 16
  for (int v = 0; v < kVectors; ++v) store(a.sums + first + v * lanes<uint16_t>, sums[v]);
}

// Rounds the prices to 16 bits, on a scale at which even their total fits, and adds up only the
// rows of elements that have a price: most have none.
int64_t price_dense(const Ascent& a) {
  const int height = padded(a.elements), width = padded(a.sets);
  const float total = sum_over(height, [&](int at) { return load<float>(a.trial + at); });
  const float unit = (total > kTrace ? total : kTrace) / (kUnitsInAll - a.elements / 2),
              scale = 1 / unit;
  int priced = 0;
  for_negatives(a.trial, height, -1, [&](int element) {
    const int units = static_cast<int>(a.trial[element] * scale + 0.5f);
    a.trial[element] = units * unit;
    a.priced[priced++] = element << 16 | units;
  });
  int first = 0;
  for (; first + 128 <= width; first += 128) add_masked<128>(a, priced, first);
  if (width - first == 96) add_masked<96>(a, priced, first);
  if (width - first == 64) add_masked<64>(a, priced, first);
  if (width - first == 32) add_masked<32>(a, priced, first);
  float* __restrict reduced = a.reduced;
  for (int set = 0; set < width; ++set) reduced[set] = a.costs[set] - a.sums[set] * unit;
  return priced * (3 + width / 50);
}

int64_t count_sparse(const Ascent& a, int paying) {
  int64_t work = 0;
  __builtin_memset(a.held, 0, padded(a.elements) * sizeof(float));
  for (int k = 0; k < paying; ++k) {
    const int begin = a.starts[a.paying[k]], end = a.starts[a.paying[k] + 1];
    for (int entry = begin; entry < end; ++entry) a.held[a.items[entry]] += 1;
    work += 6 + (end - begin) / 2;
  }
  return work;
}

template <int Height>
void add_columns(const Ascent& a, int paying, int first) {
  constexpr int kBytes = Height % ALLOTTER_VECTOR_BYTES ? 32 : ALLOTTER_VECTOR_BYTES;
  Vector<uint8_t, kBytes> sums[Height / kBytes] = {}, column;
  const int stride = padded(a.elements);
  for (int k = 0; k < paying; ++k) {
#pragma GCC unroll 16
    for (int v = 0; v < Height / kBytes; ++v) {
      __builtin_memcpy(&column, a.columns + a.paying[k] * stride + first + v * kBytes, kBytes);
      sums[v] += column;
    }
  }
#pragma GCC unroll 16
  for (int v = 0; v < Height / kBytes; ++v) store(a.held_bytes + first + v * kBytes, sums[v]);
}

// A count past 255 wraps, which only misleads one step.
int64_t count_dense(const Ascent& a, int paying) {
  const int height = padded(a.elements);
  int first = 0;
  for (; first + 128 <= height; first += 128) add_columns<128>(a, paying, first);
  if (height - first == 96) add_columns<96>(a, paying, first);
  if (height - first == 64) add_columns<64>(a, paying, first);
  if (height - first == 32) add_columns<32>(a, paying, first);
  float* __restrict held = a.held;
  for (int element = 0; element < height; ++element) held[element] = a.held_bytes[element];
  return paying * (2 + height / 100);
}

Climb ascend(const Ascent& arrays, const Pace& pace, float target, float enough) {
  const Ascent a = arrays;  // a copy, which the stores below cannot alias
  const int height = padded(a.elements), width = padded(a.sets);
  const Floats zero{};
  __builtin_memcpy(a.trial, a.prices, height * sizeof(float));
  __builtin_memcpy(a.reduced, a.costs, width * sizeof(float));
  __builtin_memset(a.direction, 0, height * sizeof(float));

  Climb best{-kNever, 0};
  float step = pace.step, checkpoint = -kNever;
  for (int iteration = 0, stalled = 0; iteration < pace.iterations; ++iteration) {
    best.work += 40 + (height + width) / 4 + (a.masks ? price_dense(a) : price_sparse(a));
    const float even = 1.0f / (iteration + 1 + a.usage_iterations);
    const float fresh = 1 - pace.memory > even ? 1 - pace.memory : even;
    float value = sum_over(width, [&](int at) {
      const Floats reduced = load<float>(a.reduced + at);
      const Floats usage = load<float>(a.usage + at) * (1 - fresh);
      store(a.usage + at, usage + (reduced < 0 ? broadcast(fresh) : broadcast(kTrace)));
      return lesser(reduced, zero);
    });
    value += sum_over(
        height, [&](int at) { return load<float>(a.trial + at) * load<float>(a.needs + at); });
    if (value > best.value) {
      best.value = value;
      __builtin_memcpy(a.prices, a.trial, height * sizeof(float));
      if (value > enough) break;
      stalled = 0;
    } else if (++stalled == pace.patience) {
      step *= kShrink;
      stalled = 0;
    }
    if (iteration % kWindow == kWindow - 1) {
      if (pace.hope > 0 && best.value + pace.hope * (best.value - checkpoint) < enough) break;
      checkpoint = best.value;
    }

    int paying = 0;
    for_negatives(a.reduced, width, 1, [&](int set) { a.paying[paying++] = set; });
    best.work += a.masks ? count_dense(a, paying) : count_sparse(a, paying);
    const float norm = sum_over(height, [&](int at) {
      const Floats slope = load<float>(a.needs + at) - load<float>(a.held + at);
      const Floats direction = load<float>(a.direction + at) * kMomentum + slope + kTrace;
      // A price of 0 cannot fall.
      const Floats moving = load<float>(a.trial + at) > 0 ? direction : greater(direction, zero);
      store(a.direction + at, direction);
      return moving * moving;
    });
    if (norm < kFlat) break;
    const float length = step * (target - value) / norm;
    for (int at = 0; at < height; at += lanes<float>) {
      const Floats moved = load<float>(a.trial + at) + length * load<float>(a.direction + at);
      store(a.trial + at, lesser(greater(moved, zero), load<float>(a.needs + at) * target));
    }
  }
  return best;
}

}  // namespace

const AscentKernels ascent_kernels{ascend};

}  // namespace allotter::covering::ALLOTTER_TARGET
