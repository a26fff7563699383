#include "assignment/one_to_one/dense/scan.hpp"

#include "runtime/prefetch.hpp"
#include "simd/doubles.hpp"

namespace allotter::one_to_one::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

// Column j is in lane j % 32 on every instruction set, and in tile j / 256.
constexpr int kLanes = 32;
constexpr int kTile = 8 * kLanes;
constexpr int kVectors = kLanes / kWidth;

// The lane minimum of this rank has about kListLength columns under it.
constexpr int kLaneRank = 14;
// Of the next row: about as many as can be on their way at once.
constexpr int kLinesAhead = 24;

template <class T>
struct Cells {
  explicit Cells(DenseRow row) : cells(static_cast<const T*>(row.cells)), sign(row.sign) {}

  double at(int col) const { return sign * static_cast<double>(cells[col]); }
  Doubles from(int col) const { return with_sign(load_doubles(cells + col), sign); }

  const T* cells;
  double sign;
};

// The rank-th smallest, from 1, by counting. Overwrites up to 8 values past the end.
double nth_smallest(double* values, int count, int rank) {
  store(values + count, broadcast(kInfinity));
  Doubles found = broadcast(-kInfinity);
  for (int k = 0; k < count; k += 2 * kWidth) {
    const Doubles first = load_doubles(values + k);
    const Doubles second = k + kWidth < count ? load_doubles(values + k + kWidth) : first;
    Mask under_first{}, under_second{};
    for (int other = 0; other < count; ++other) {
      under_first -= values[other] < first;
      under_second -= values[other] < second;
    }
    found = under_first < rank ? greater(first, found) : found;
    found = under_second < rank ? greater(second, found) : found;
  }
  return greatest(found);
}

// Writes the least cost + price of each lane of each tile, and of each lane of the whole row.
template <bool Survey, class T>
void find_minima(Cells<T> row, int length, const double* price, double* of_tile, double* of_row,
                 Extent* extent) {
  Doubles lowest = broadcast(kInfinity), highest = broadcast(-kInfinity);
  Mask unordered{};
  for (int v = 0; v < kVectors; ++v) store(of_row + v * kWidth, broadcast(kInfinity));
  const int whole = length - length % kLanes;
  for (int tile = 0; tile < length; tile += kTile) {
    Doubles minimum[kVectors];
    for (auto& each : minimum) each = broadcast(kInfinity);
    for (int col = tile; col < lesser(tile + kTile, whole); col += kLanes) {
#pragma GCC unroll 16
      for (int v = 0; v < kVectors; v += 2) {
        const int at = col + v * kWidth;
        const Doubles a = row.from(at), b = row.from(at + kWidth);
        minimum[v] = lesser(a + load_doubles(price + at), minimum[v]);
        minimum[v + 1] = lesser(b + load_doubles(price + at + kWidth), minimum[v + 1]);
        if constexpr (Survey) {
          lowest = lesser(lesser(a, b), lowest);
          highest = greater(greater(a, b), highest);
          unordered |= (a != a) | (b != b);
        }
      }
    }
    for (int v = 0; v < kVectors; ++v) {
      store(of_tile + tile / 8 + v * kWidth, minimum[v]);
      store(of_row + v * kWidth, lesser(minimum[v], load_doubles(of_row + v * kWidth)));
    }
  }
  for (int col = whole; col < length; ++col) {
    const double cost = row.at(col);
    double& in_tile = of_tile[whole / kTile * kLanes + col - whole];
    in_tile = lesser(cost + price[col], in_tile);
    of_row[col - whole] = lesser(in_tile, of_row[col - whole]);
    if constexpr (Survey) {
      lowest = lesser(broadcast(cost), lowest);
      highest = greater(broadcast(cost), highest);
      extent->has_nan |= cost != cost;
    }
  }
  if constexpr (Survey) {
    extent->lowest = lesser(least(lowest), extent->lowest);
    extent->highest = greater(greatest(highest), extent->highest);
    extent->has_nan |= any(unordered);
  }
}

// The columns met so far that are under `bound`.
struct Candidates {
  // More room means fewer trims, each of which takes quadratic time.
  static constexpr int kRoom = 2 * kListLength + 16;

  // Keeps the kListLength cheapest, and lowers the bound to the next.
  void trim() {
    if (count <= kListLength) return;
    bound = nth_smallest(value, count, kListLength + 1);
    int room_for_ties = kListLength, kept = 0;
    for (int k = 0; k < count; ++k) room_for_ties -= value[k] < bound;
    for (int k = 0; k < count; ++k) {
      const bool tie = (value[k] == bound) & (room_for_ties > 0);
      const bool keep = (value[k] < bound) | tie;
      room_for_ties -= tie;
      value[kept] = value[k];
      col[kept] = col[k];
      kept += keep;
    }
    count = kept;
  }

  double value[kRoom + 16];
  int32_t col[kRoom + 16];
  int count = 0;
  double bound;
};

template <class T>
void gather_under_bound(Cells<T> row, int length, const double* price, const double* of_tile,
                        Candidates& found) {
  for (int pair = 0; pair < length; pair += 2 * kTile) {
    uint64_t hits = 0;
    const int vectors = pair + kTile < length ? 2 * kVectors : kVectors;
    for (int v = 0; v < vectors; ++v) {
      const Doubles minima = load_doubles(of_tile + pair / 8 + v * kWidth);
      hits |= uint64_t{bits_less(minima, broadcast(found.bound))} << (v * kWidth);
    }
    for (; hits; hits &= hits - 1) {
      const int hit = __builtin_ctzll(hits);
      const int first = pair + hit / kLanes * kTile + hit % kLanes;
      const double bound = found.bound;
      int count = found.count;
      const auto offer = [&](int col) {
        const double value = row.at(col) + price[col];
        found.value[count] = value;
        found.col[count] = col;
        count += value < bound;
      };
      if (first + kTile - kLanes < length) {
        for (int step = 0; step < kTile; step += kLanes) offer(first + step);
      } else {
        for (int col = first; col < length; col += kLanes) offer(col);
      }
      found.count = count;
      if (count >= Candidates::kRoom) found.trim();
    }
  }
  found.trim();
}

template <class T>
void gather_ties(Cells<T> row, int col, int end, const double* price, Candidates& found) {
  const Doubles bound = broadcast(found.bound);
  for (; col < end && found.count < kListLength; col += kWidth) {
    const bool whole = col + kWidth <= end;
    if (whole && !bits_at_most(row.from(col) + load_doubles(price + col), bound)) continue;
    for (int at = col; at < (whole ? col + kWidth : end); ++at) {
      found.col[found.count] = at;
      found.count += row.at(at) + price[at] == found.bound;
    }
  }
  found.count = lesser(found.count, kListLength);
}

template <class T>
void shortlist(DenseRow dense, const double* price, int first_tie, double* scratch, Shortlist& list,
               Extent* extent) {
  const Cells<T> row(dense);
  double of_row[kLanes + 8];
  if (extent) {
    find_minima<true>(row, dense.length, price, scratch, of_row, extent);
  } else {
    find_minima<false>(row, dense.length, price, scratch, of_row, extent);
  }
  // The next row is often wanted next, and memory would otherwise stand idle during the selection.
  if (extent) {
    const char* next = reinterpret_cast<const char*>(row.cells + dense.length);
    for (int line = 0; line < kLinesAhead; ++line) __builtin_prefetch(next + kCacheLine * line);
  }
  Candidates found;
  found.bound = nth_smallest(of_row, kLanes, kLaneRank);
  gather_under_bound(row, dense.length, price, scratch, found);
  if (found.count < kLaneRank - 1 && found.bound < kInfinity) {
    gather_ties(row, first_tie, dense.length, price, found);
    gather_ties(row, 0, first_tie, price, found);
  }
  list.bound = found.bound;
  list.length = found.count;
  for (int k = 0; k < kListLength; ++k) {
    list.col[k] = k < found.count ? found.col[k] : 0;
    list.cost[k] = k < found.count ? row.at(list.col[k]) : kInfinity;
  }
}

template <class T>
int columns_under(DenseRow dense, const double* price, double base, double horizon,
                  const double* label, int32_t* cols) {
  const Cells<T> row(dense);
  int count = 0, col = 0;
  for (; col + kLanes <= dense.length; col += kLanes) {
    uint32_t hits = 0;
    for (int v = 0; v < kLanes; v += kWidth) {
      Doubles ceiling = broadcast(horizon);
      if (label) ceiling = lesser(ceiling, load_doubles(label + col + v));
      hits |= bits_less(base + (row.from(col + v) + load_doubles(price + col + v)), ceiling) << v;
    }
    for (; hits; hits &= hits - 1) cols[count++] = col + __builtin_ctz(hits);
  }
  for (; col < dense.length; ++col) {
    const double value = base + (row.at(col) + price[col]);
    if (value < horizon && (!label || value < label[col])) cols[count++] = col;
  }
  return count;
}

template <class T>
double mark_under(DenseRow dense, double cut, uint64_t* bits) {
  const Cells<T> row(dense);
  const Doubles none = broadcast(-kInfinity);
  Doubles highest = none;
  int col = 0;
  for (; col + 64 <= dense.length; col += 64) {
    uint64_t word = 0;
    Doubles in_word = none;
#pragma GCC unroll 32
    for (int v = 0; v < 64; v += kWidth) {
      const Doubles costs = row.from(col + v);
      word |= uint64_t{bits_less(costs, broadcast(cut))} << v;
      in_word = greater(costs < cut ? costs : none, in_word);
    }
    highest = greater(in_word, highest);
    bits[col / 64] = word;
  }
  double found = greatest(highest);
  if (col < dense.length) bits[col / 64] = 0;
  for (; col < dense.length; ++col) {
    const bool under = row.at(col) < cut;
    bits[col / 64] |= uint64_t{under} << (col % 64);
    found = greater(under ? row.at(col) : found, found);
  }
  return found;
}

template <class T>
int others(DenseRow dense, double usual, int32_t* cols) {
  const Cells<T> row(dense);
  int count = 0, col = 0;
  for (; col + kLanes <= dense.length; col += kLanes) {
    uint32_t hits = 0;
    for (int v = 0; v < kLanes; v += kWidth)
      hits |= bits_unequal(row.from(col + v), broadcast(usual)) << v;
    for (; hits; hits &= hits - 1) cols[count++] = col + __builtin_ctz(hits);
  }
  for (; col < dense.length; ++col) {
    cols[count] = col;
    count += row.at(col) != usual;
  }
  return count;
}

template <class T>
void outbid(DenseRow dense, double value, double cap, double* price) {
  const Cells<T> row(dense);
  int col = 0;
  for (; col + kWidth <= dense.length; col += kWidth) {
    const Doubles offer = value - lesser(row.from(col), broadcast(cap));
    store(price + col, greater(offer, load_doubles(price + col)));
  }
  for (; col < dense.length; ++col) {
    price[col] = greater(value - lesser(row.at(col), cap), price[col]);
  }
}

template <class T>
constexpr RowScans scans_of{shortlist<T>, columns_under<T>, mark_under<T>, others<T>, outbid<T>};

}  // namespace

const RowScansByType row_scans{
    {scans_of<double>, scans_of<float>, scans_of<int64_t>, scans_of<int32_t>}};

}  // namespace allotter::one_to_one::ALLOTTER_TARGET
