#include "assignment/ordered/band.hpp"

#include <utility>

#include "simd/doubles.hpp"

namespace allotter::ordered::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

constexpr auto kEachLane = std::make_integer_sequence<int, kWidth>{};

// Lane l gets lane l - Steps, or keeps its own if there is none.
template <int Steps, int... Lane>
Doubles moved_up(Doubles values, std::integer_sequence<int, Lane...>) {
  return __builtin_shufflevector(values, values, (Lane < Steps ? Lane : Lane - Steps)...);
}

template <int... Lane>
Doubles last_in_every_lane(Doubles values, std::integer_sequence<int, Lane...>) {
  return __builtin_shufflevector(values, values, (0 * Lane + kWidth - 1)...);
}

template <int Steps = 1>
Doubles running_minimum(Doubles values) {
  if constexpr (Steps < kWidth) {
    return running_minimum<2 * Steps>(lesser(values, moved_up<Steps>(values, kEachLane)));
  }
  return values;
}

template <class Cost>
Mask is_equal(const Cost* costs, const StandIn& stand_in) {
  return load_doubles(costs) == stand_in.filler;
}

Mask is_equal(const int64_t* costs, const StandIn& stand_in) {
  return load<int64_t>(costs) == stand_in.whole_filler;
}

template <bool Replaces>
struct RowScan {
  Doubles sign;
  StandIn stand_in;
  Doubles peak{};
  Doubles so_far = broadcast(__builtin_inf());
  Doubles least = so_far, finest = so_far;
  unsigned nans = 0;

  // Takes 8 cells, and gives a bit for each at which the running minimum falls.
  template <class Cost>
  [[gnu::always_inline]] inline uint8_t add(const Cost* costs, double* best) {
    unsigned falls = 0;
    for (int at = 0; at < 8; at += kWidth) {
      auto cost = sign * load_doubles(costs + at);
      if constexpr (Replaces) {
        const Mask is_filler = is_equal(costs + at, stand_in);
        const Doubles size = greater(cost, -cost);
        peak = greater(is_filler | (cost == __builtin_inf()) ? Doubles{} : size, peak);
        cost = is_filler ? broadcast(stand_in.weight) : cost;
      }
      least = lesser(cost, least);
      finest = lesser(cost == 0 ? finest : greater(cost, -cost), finest);
      nans |= bits_unequal(cost, cost);
      const auto here = running_minimum(load<double>(best + at) + cost);
      const auto minimum = lesser(here, so_far);
      store(best + at, minimum);
      falls |= bits_unequal(minimum, moved_up_behind(so_far, minimum)) << at;
      so_far = lesser(last_in_every_lane(here, kEachLane), so_far);
    }
    return falls;
  }
};

template <class Scan, class Cost>
void scan_row(Scan scan, const Cost* costs, int64_t width, double* best, uint8_t* falls,
              Seen& seen) {
  int64_t at = 0;
  for (; at + 8 <= width; at += 8) *falls++ = scan.add(costs + at, best + at);
  if (at < width) {
    // Copies of the last cost fill the group. They meet copies of the last best, and change
    // nothing.
    Cost rest[8];
    for (int lane = 0; lane < 8; ++lane) rest[lane] = costs[lesser(at + lane, width - 1)];
    *falls = scan.add(rest, best + at);
  }
  for (int lane = 0; lane < kWidth; ++lane) {
    seen.least = lesser<double>(scan.least[lane], seen.least);
    seen.finest = lesser<double>(scan.finest[lane], seen.finest);
  }
  seen.peak = greater(greatest(scan.peak), seen.peak);
  seen.has_nan |= scan.nans != 0;
}

template <class Cost>
void add_row(const Cost* costs, int64_t width, int sign, StandIn stand_in, double* best,
             uint8_t* falls, Seen& seen) {
  const Doubles signs = broadcast<double>(sign);
  if (stand_in.filler == stand_in.filler) {
    scan_row(RowScan<true>{signs, stand_in}, costs, width, best, falls, seen);
  } else {
    scan_row(RowScan<false>{signs, stand_in}, costs, width, best, falls, seen);
  }
}

}  // namespace

extern const BandKernels band_kernels{add_row<double>, add_row<float>, add_row<int64_t>};

}  // namespace allotter::ordered::ALLOTTER_TARGET
