#include "assignment/ordered/paths.hpp"

#include <type_traits>

namespace allotter::ordered {
namespace {

// The least total up to and with `cell`.
template <class Sum>
struct Path {
  Sum total = 0;
  int64_t cell = -1;
};

// Holds the best path that ends in the latest row, for each prefix of the shifts.
template <class Sum>
class PrefixBest {
 public:
  explicit PrefixBest(int64_t width) : nodes_(width + 1) {}

  // Paths that end in cells under `first_cell` no longer count, so nothing has to be cleared.
  void begin_row(int64_t first_cell) { first_cell_ = first_cell; }

  void add(int64_t shift, Path<Sum> path) {
    for (int64_t at = shift + 1; at < std::ssize(nodes_); at += at & -at) keep(nodes_[at], path);
  }

  Path<Sum> up_to(int64_t shift) const {
    Path<Sum> best;
    for (int64_t at = shift + 1; at > 0; at &= at - 1) keep(best, nodes_[at]);
    return best;
  }

 private:
  void keep(Path<Sum>& best, Path<Sum> other) const {
    if (other.cell < first_cell_) return;
    if (best.cell < first_cell_ || other.total < best.total ||
        (other.total == best.total && other.cell < best.cell)) {
      best = other;
    }
  }

  std::vector<Path<Sum>> nodes_;
  int64_t first_cell_ = 0;
};

}  // namespace

std::vector<int64_t> trace_shifts(std::span<const uint8_t> falls, int64_t rows, int64_t width) {
  std::vector<int64_t> shifts(rows);
  const int64_t row_bytes = (width + 7) / 8;
  int64_t shift = width - 1;
  for (int64_t row = rows - 1; row >= 0; --row) {
    while (shift > 0 && !(falls[row * row_bytes + shift / 8] >> shift % 8 & 1)) --shift;
    shifts[row] = shift;
  }
  return shifts;
}

std::vector<int64_t> exact_shifts(std::span<const int64_t> costs, std::span<const bool> allowed,
                                  int64_t width, Interrupt& interrupt) {
  // A total is under 2**95, and so is the drift of kNever as costs are added to it.
  constexpr __int128 kNever = __int128{1} << 120;
  const int64_t rows = std::ssize(costs) / width, row_bytes = (width + 7) / 8;
  std::vector<__int128> best(width);
  std::vector<uint8_t> falls(rows * row_bytes);
  for (int64_t row = 0, cell = 0; row < rows; ++row) {
    __int128 so_far = kNever;
    for (int64_t shift = 0; shift < width; ++shift, ++cell) {
      const __int128 total = best[shift] + costs[cell];
      const bool is_lower = allowed[cell] & (total < so_far);
      falls[row * row_bytes + shift / 8] |= is_lower << shift % 8;
      best[shift] = so_far = is_lower ? total : so_far;
    }
    interrupt.tick(width);
  }
  return best.back() < kNever / 2 ? trace_shifts(falls, rows, width) : std::vector<int64_t>{};
}

template <class Cost>
std::vector<int64_t> choose_cells(std::span<const int64_t> row_start,
                                  std::span<const int64_t> shifts, std::span<const Cost> costs,
                                  int64_t width, Interrupt& interrupt) {
  using Sum = std::conditional_t<std::is_integral_v<Cost>, __int128, double>;
  const int64_t rows = std::ssize(row_start) - 1;
  PrefixBest<Sum> best(width);
  std::vector<Path<Sum>> before(costs.size());
  for (int64_t row = 0; row < rows; ++row) {
    const int64_t begin = row_start[row], end = row_start[row + 1];
    for (int64_t cell = begin; cell < end; ++cell) {
      before[cell] = best.up_to(shifts[cell]);
      interrupt.tick(8);
    }
    best.begin_row(begin);
    for (int64_t cell = begin; cell < end; ++cell) {
      if (row > 0 && before[cell].cell < 0) continue;
      best.add(shifts[cell], {before[cell].total + costs[cell], cell});
      interrupt.tick(8);
    }
  }
  int64_t cell = best.up_to(width - 1).cell;
  std::vector<int64_t> chosen(cell < 0 ? 0 : rows);
  for (auto row = chosen.rbegin(); row != chosen.rend(); ++row) {
    *row = cell;
    cell = before[cell].cell;
  }
  return chosen;
}

template std::vector<int64_t> choose_cells(std::span<const int64_t>, std::span<const int64_t>,
                                           std::span<const double>, int64_t, Interrupt&);
template std::vector<int64_t> choose_cells(std::span<const int64_t>, std::span<const int64_t>,
                                           std::span<const int64_t>, int64_t, Interrupt&);

}  // namespace allotter::ordered
