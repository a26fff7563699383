#include "assignment/flow/sieve.hpp"

#include "simd/doubles.hpp"

namespace allotter::flow::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

constexpr int kVectors = kSieveLanes / kWidth;
constexpr double kInfinity = __builtin_inf();

// Fills `values` up to whole blocks of lanes, and finds each lane's least.
void evaluate(RowToSift row, double* values, Doubles* minima) {
  for (int v = 0; v < kVectors; ++v) minima[v] = broadcast(kInfinity);
  const int32_t whole = row.columns ? 0 : row.size - row.size % kSieveLanes;
  for (int32_t at = 0; at < whole; at += kSieveLanes) {
#pragma GCC unroll 16
    for (int v = 0; v < kVectors; ++v) {
      const int32_t here = at + v * kWidth;
      const Doubles sums = load<double>(row.costs + here) + load<double>(row.potentials + here);
      store(values + here, sums);
      minima[v] = lesser(sums, minima[v]);
    }
  }
  int32_t end = whole;
  for (; end < row.size; ++end) {
    values[end] = row.costs[end] + row.potentials[row.columns ? row.columns[end] : end];
  }
  for (; end % kSieveLanes; ++end) values[end] = kInfinity;
  for (int32_t at = whole; at < end; at += kSieveLanes) {
    for (int v = 0; v < kVectors; ++v) {
      minima[v] = lesser(load<double>(values + at + v * kWidth), minima[v]);
    }
  }
}

// The greatest of the minima that has at most `rank` others under it.
double of_rank(const Doubles* minima, int64_t rank) {
  double flat[kSieveLanes];
  __builtin_memcpy(flat, minima, sizeof flat);
  Doubles found = broadcast(-kInfinity);
  for (int v = 0; v < kVectors; ++v) {
    Mask under{};
    for (const double other : flat) under -= other < minima[v];
    found = under <= rank ? greater(minima[v], found) : found;
  }
  return greatest(found);
}

// A bit for each lane of the block whose value is under `bound`.
uint32_t bits_under(const double* block, double bound) {
  uint32_t bits = 0;
#pragma GCC unroll 16
  for (int v = 0; v < kVectors; ++v) {
    bits |= uint32_t{bits_less(load<double>(block + v * kWidth), broadcast(bound))} << (v * kWidth);
  }
  return bits;
}

Sifted sift(RowToSift row, int32_t wanted, int32_t start, double* values, int32_t* places) {
  Doubles minima[kVectors];
  evaluate(row, values, minima);
  // Under the least of 32 lanes' minima lie a few more values than its rank.
  const bool takes_all = row.size <= wanted + 1 || wanted >= kSieveLanes;
  const int64_t rank = row.size <= kSieveLanes ? wanted : wanted - wanted * wanted / 64 - 1;
  const double bound = takes_all ? kInfinity : of_rank(minima, rank);
  int32_t count = 0;
  for (int32_t block = 0; block < row.size; block += kSieveLanes) {
    for (uint32_t bits = bits_under(values + block, bound); bits; bits &= bits - 1) {
      places[count++] = block + __builtin_ctz(bits);
    }
  }
  if (bound == kInfinity || 2 * count >= wanted) return {count, bound};
  for (int32_t step = 0, at = start; step < row.size && count < wanted; ++step, ++at) {
    if (at == row.size) at = 0;
    places[count] = at;
    count += values[at] == bound;
  }
  return {count, bound};
}

void mark(const double* costs, int32_t size, double ceiling, uint64_t* bits) {
  int32_t at = 0;
  for (; at + 64 <= size; at += 64) {
    uint64_t above = 0;
#pragma GCC unroll 32
    for (int lane = 0; lane < 64; lane += kWidth) {
      above |= uint64_t{bits_less(broadcast(ceiling), load<double>(costs + at + lane))} << lane;
    }
    bits[at / 64] = ~above;
  }
  if (at == size) return;
  uint64_t last = 0;
  for (int lane = 0; at + lane < size; ++lane)
    last |= uint64_t{costs[at + lane] <= ceiling} << lane;
  bits[at / 64] = last;
}

void lower(const double* costs, int32_t size, double floor, double* least) {
  int32_t at = 0;
  for (; at + kWidth <= size; at += kWidth) {
    const Doubles cost = load<double>(costs + at), before = load<double>(least + at);
    store(least + at, cost > floor ? lesser(cost, before) : before);
  }
  for (; at < size; ++at) least[at] = costs[at] > floor ? lesser(costs[at], least[at]) : least[at];
}

}  // namespace

extern const Sieve sieve{sift, mark, lower};

}  // namespace allotter::flow::ALLOTTER_TARGET
