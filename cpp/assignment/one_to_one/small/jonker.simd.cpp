// The method of Jonker and Volgenant (1987): column reduction, rounds of bids, then shortest
// augmenting paths. Unlike in theirs, the rows are reduced first, a row that loses its column waits
// for the next round, and a search step is one branch-free pass over a whole row.
#include "assignment/one_to_one/small/jonker.hpp"

#include "assignment/model/cells.hpp"
#include "simd/doubles.hpp"

namespace allotter::one_to_one::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

inline Mask load_rows(const int64_t* from) { return load<int64_t>(from); }

Extent copy(const Matrix& given, double sign, const Workspace& work) {
  const Matrix matrix = given;
  const int cols = work.cols, stride = work.stride;
  Doubles lowest = broadcast(kInfinity), highest = -lowest;
  Mask unordered{};
  const auto note = [&](Doubles costs) {
    lowest = lesser(costs, lowest);
    highest = greater(costs, highest);
    unordered |= costs != costs;
  };
  with_cell_type(matrix.type, [&](auto zero) {
    using Cell = decltype(zero);
    const bool contiguous = matrix.col_stride == sizeof(Cell) && cols >= kWidth;
    double* to = work.cost;
    for (int row = 0; row < matrix.rows; ++row, to += stride) {
      for (int col = stride - 8; col < stride; col += kWidth) store(to + col, broadcast(kInfinity));
      if (contiguous) {
        const auto* from = reinterpret_cast<const Cell*>(matrix.cells + row * matrix.row_stride);
        for (int next = 0; next < cols; next += kWidth) {
          const int col = lesser(next, cols - kWidth);
          const Doubles costs = with_sign(load_doubles(from + col), sign);
          store(to + col, costs);
          note(costs);
        }
        continue;
      }
      for (int col = 0; col < cols; ++col) {
        to[col] = sign * static_cast<double>(cell_as<Cell>(matrix, row, col));
        note(broadcast(to[col]));
      }
    }
  });
  return {least(lowest), greatest(highest), any(unordered)};
}

double highest_under(const Workspace& work, double cut) {
  const Doubles none = broadcast(-kInfinity);
  Doubles highest = none;
  for (int at = 0; at < work.rows * work.stride; at += 8) {
    Doubles in_block = none;
    for (int v = 0; v < 8; v += kWidth) {
      const Doubles costs = load_doubles(work.cost + at + v);
      in_block = greater(costs < cut ? costs : none, in_block);
    }
    highest = greater(in_block, highest);
  }
  return greatest(highest);
}

void clamp(const Workspace& work, double cap, double cut) {
  for (int row = 0; row < work.rows; ++row) {
    double* const cost = work.cost + row * work.stride;
    for (int col = 0; col < work.cols; ++col) {
      cost[col] = cost[col] <= cut ? lesser(cost[col], cap) : cost[col];
    }
  }
}

// Stride is the workspace's where it is known at compile time, else 0. Ties go to the lowest column
// on every instruction set.
template <int Stride>
class Jonker {
 public:
  explicit Jonker(const Workspace& work) : w(work) {}

  Status solve() {
    for (int col = 0; col < stride(); ++col) {
      w.price[col] = 0;
      w.penalty[col] = 0;
      w.owner[col] = w.held[col] = -1;
    }
    if (w.rows == w.cols && !reduce_columns()) return Status::infeasible;
    int waiting = 0;
    for (int row = 0; row < w.rows; ++row) {
      w.waiting[waiting] = row;
      waiting += w.held[row] < 0;
    }
    bool is_crowded = false;
    for (int round = 0; round < kBidRounds && waiting > 0 && !is_crowded; ++round) {
      waiting = bid(waiting);
      is_crowded = round == kTellingRound && waiting > kSpareRows + w.rows / kWaitingDivisor;
    }
    double steps = 0, placed = 0;  // sums over the searches so far
    for (int k = 0; k < waiting; ++k) {
      const int length = augment(w.waiting[k]), left = waiting - k;
      if (length < 0) return Status::infeasible;
      if (!is_crowded || w.rows <= kFewRows) continue;
      steps += length, placed += w.rows - left;
      // Each later search is taken to meet the same share of the placed rows.
      const double ahead = steps / placed * left * (w.rows - left / 2);
      if (k >= kTellingSearch && ahead > kStepsPerRow * w.rows) return Status::range;
    }
    return Status::solved;
  }

 private:
  // A bid is far cheaper than a path, but each round places fewer rows than the last.
  static constexpr int kBidRounds = 8;
  // If a third of the rows still wait after two rounds, they all want the same columns. That may
  // make for long paths, nearly rows^2 steps in all, which only a few rows can afford.
  static constexpr int kTellingRound = 1, kWaitingDivisor = 3, kSpareRows = 32, kFewRows = 140;
  // A few searches show whether it does. The large solver takes as long as so many steps a row.
  static constexpr int kTellingSearch = 5, kStepsPerRow = 45;

  // With so few columns, no path is long enough to pay for reducing the rows.
  static constexpr int kWidestUnreduced = 16;

  int stride() const { return Stride ? Stride : w.stride; }
  const double* costs_of(int row) const { return w.cost + row * stride(); }

  void place(int row, int col) {
    w.owner[col] = row;
    w.held[row] = col;
    w.penalty[col] = kInfinity;
  }

  // The first column where values(col) is at most `level`, or -1.
  template <class Values>
  int first_at(Doubles level, Values values) const {
    for (int block = 0; block < stride(); block += 64) {
      uint64_t hits = 0;
      for (int col = block; col < lesser(block + 64, stride()); col += kWidth) {
        hits |= uint64_t{bits_at_most(values(col), level)} << (col - block);
      }
      if (hits) return block + __builtin_ctzll(hits);
    }
    return -1;
  }

  Doubles values_of(int row, int col) const {
    return load_doubles(costs_of(row) + col) + load_doubles(w.price + col);
  }

  struct BestTwo {
    Doubles best;  // in every lane
    double second;
  };

  BestTwo best_two(int row) const {
    Doubles best = broadcast(kInfinity), second = best;
    for (int col = 0; col < stride(); col += kWidth) {
      const Doubles values = values_of(row, col);
      second = lesser(second, greater(best, values));
      best = lesser(best, values);
    }
    const Doubles level = least_everywhere(best);
    const unsigned tied_lanes = bits_at_most(best, level);
    return {level, tied_lanes & (tied_lanes - 1) ? level[0] : least(best <= level ? second : best)};
  }

  // Only for a square matrix: otherwise the columns left over must all keep the lowest price.
  // Unreduced, a few rows of low costs would set all the prices, and mislead the other rows.
  bool reduce_columns() {
    double* const of_row = w.settled_at;
    for (int row = 0; row < w.rows; ++row) {
      of_row[row] = 0;
      if (stride() <= kWidestUnreduced) continue;
      Doubles best = broadcast(kInfinity);
      for (int col = 0; col < stride(); col += kWidth)
        best = lesser(best, load_doubles(costs_of(row) + col));
      if ((of_row[row] = least(best)) == kInfinity) return false;
    }
    for (int block = 0; block < stride(); block += 8) {
      Doubles lowest[8 / kWidth];
      Mask at_row[8 / kWidth] = {};
      for (auto& each : lowest) each = broadcast(kInfinity);
      for (int row = 0; row < w.rows; ++row) {
        for (int v = 0; v < 8 / kWidth; ++v) {
          const Doubles costs = load_doubles(costs_of(row) + block + v * kWidth) - of_row[row];
          at_row[v] = costs < lowest[v] ? Mask{} + row : at_row[v];
          lowest[v] = lesser(costs, lowest[v]);
        }
      }
      for (int v = 0; v < 8 / kWidth; ++v) {
        store(w.distance + block + v * kWidth, lowest[v]);
        store(w.from_row + block + v * kWidth, at_row[v]);
      }
    }
    for (int col = w.cols; col-- > 0;) {
      if (w.distance[col] == kInfinity) return false;
      w.price[col] = -w.distance[col];
      int& held = w.held[w.from_row[col]];
      held = greater(held, col);
    }
    for (int row = 0; row < w.rows; ++row) {
      if (w.held[row] < 0) continue;
      place(row, w.held[row]);
      const double second = best_two(row).second;
      w.price[w.held[row]] += second < kInfinity ? second - of_row[row] : 0;
    }
    return true;
  }

  // Each waiting row takes its best column, and prices it level with its second best. Returns how
  // many rows wait after that.
  int bid(int waiting) {
    int still_waiting = 0;
    for (int k = 0; k < waiting; ++k) {
      const int row = w.waiting[k];
      const auto value = [&](int col) { return values_of(row, col); };
      const auto [level, next] = best_two(row);
      int col = first_at(level, value);
      if (next > level[0] && next < kInfinity) [[likely]] {
        w.price[col] += next - level[0];
      } else if (level[0] == kInfinity) {
        w.waiting[still_waiting++] = row;
        continue;
      } else {
        const int free =
            first_at(level, [&](int at) { return value(at) + load_doubles(w.penalty + at); });
        col = free >= 0 ? free : col;
      }
      const int loser = w.owner[col];
      place(row, col);
      w.waiting[still_waiting] = loser;
      still_waiting += loser >= 0;
    }
    return still_waiting;
  }

  // Gives the number of steps, or -1 if there is no path.
  int augment(int source) {
    for (int col = 0; col < stride(); col += kWidth) {
      store(w.distance + col, broadcast(kInfinity));
      store(w.open_price + col, load_doubles(w.price + col));
    }
    Doubles base{}, level, index;
    for (int lane = 0; lane < kWidth; ++lane) index[lane] = lane;
    int count = 0, end = -1;
    const auto distance = [&](int col) { return load_doubles(w.distance + col); };
    for (int row = source;;) {
      const double* cost = costs_of(row);
      Doubles nearest = broadcast(kInfinity), nearest_free = nearest;
      for (int col = 0; col < stride(); col += kWidth) {
        const Doubles offer = base + (load_doubles(cost + col) + load_doubles(w.open_price + col));
        const Doubles before = distance(col), after = lesser(offer, before);
        store(w.from_row + col, offer < before ? Mask{} + row : load_rows(w.from_row + col));
        store(w.distance + col, after);
        nearest = lesser(after, nearest);
        nearest_free = lesser(after + load_doubles(w.penalty + col), nearest_free);
      }
      level = least_everywhere(nearest);
      if (bits_at_most(nearest_free, level)) {
        if (level[0] == kInfinity) return -1;
        end =
            first_at(level, [&](int col) { return distance(col) + load_doubles(w.penalty + col); });
        break;
      }
      const int col = first_at(level, distance);
      row = w.owner[col];
      base = level - (costs_of(row)[col] + w.price[col]);
      // Whole vectors are stored, as the next pass could not forward a narrower store.
      const int block = col & -kWidth;
      const Mask here = index == static_cast<double>(col - block);
      store(w.distance + block, here ? broadcast(kInfinity) : distance(block));
      store(w.open_price + block, here ? broadcast(kInfinity) : load_doubles(w.open_price + block));
      w.settled_at[count] = level[0];
      w.settled[count++] = col;
    }
    for (int k = 0; k < count; ++k)
      w.price[w.settled[k]] += greater(level[0] - w.settled_at[k], 0.0);
    for (int col = end, row = -1; row != source;) {
      row = static_cast<int>(w.from_row[col]);
      const int left = w.held[row];
      place(row, col);
      col = left;
    }
    return count;
  }

  const Workspace w;
};

// A known stride unrolls the passes, which counts most where they are short.
Status solve(const Workspace& work) {
  switch (work.stride) {
    case 8:
      return Jonker<8>(work).solve();
    case 16:
      return Jonker<16>(work).solve();
    case 24:
      return Jonker<24>(work).solve();
    case 32:
      return Jonker<32>(work).solve();
    default:
      return Jonker<0>(work).solve();
  }
}

}  // namespace

const SmallKernels small_kernels{copy, highest_under, clamp, solve};

}  // namespace allotter::one_to_one::ALLOTTER_TARGET
