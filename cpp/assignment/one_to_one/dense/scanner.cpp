#include "assignment/one_to_one/dense/scanner.hpp"

#include <cstring>

namespace allotter::one_to_one {

namespace {

template <class Cell>
constexpr int kSide = 16 / sizeof(Cell);

// Transposes as many cells as fit in the 16-byte vectors that every instruction set has.
template <class Cell>
void turn_square(const char* from, ptrdiff_t bytes_a_column, Cell* to, ptrdiff_t cells_a_row) {
  typedef Cell Line __attribute__((vector_size(16)));
  Line a[kSide<Cell>], b[kSide<Cell>];
  for (int k = 0; k < kSide<Cell>; ++k) std::memcpy(&a[k], from + k * bytes_a_column, 16);
  if constexpr (kSide<Cell> == 2) {
    b[0] = __builtin_shufflevector(a[0], a[1], 0, 2),
    b[1] = __builtin_shufflevector(a[0], a[1], 1, 3);
  } else {
    for (int round = 0; round < 2; ++round, std::copy_n(b, 4, a)) {
      for (int k = 0; k < 2; ++k) {
        b[2 * k] = __builtin_shufflevector(a[k], a[k + 2], 0, 4, 1, 5);
        b[2 * k + 1] = __builtin_shufflevector(a[k], a[k + 2], 2, 6, 3, 7);
      }
    }
  }
  for (int k = 0; k < kSide<Cell>; ++k) std::memcpy(to + k * cells_a_row, &b[k], 16);
}

}  // namespace

// Eight columns at a time: of a matrix stored by columns, that uses each cache line whole.
void gather_rows(const Matrix& given, int first, int count, void* to) {
  // Columns. The processor cannot foresee reads that are a whole column apart.
  constexpr int kTile = 8, kAhead = 24;
  const Matrix matrix = given;
  with_cell_type(matrix.type, [&](auto zero) {
    using Cell = decltype(zero);
    const char* const top = matrix.cells + first * matrix.row_stride;
    const ptrdiff_t rows_per_line = 64 / sizeof(Cell);
    int col = 0;
    for (; col + kTile + kAhead <= matrix.cols; col += kTile) {
      for (int k = 0; k < kTile; ++k) {
        const char* ahead = top + (col + k + kAhead) * matrix.col_stride;
        for (int row = 0; row < count; row += rows_per_line)
          __builtin_prefetch(ahead + row * matrix.row_stride);
        __builtin_prefetch(ahead + (count - 1) * matrix.row_stride);
      }
      ptrdiff_t row = 0;
      for (; matrix.row_stride == sizeof(Cell) && row + kSide<Cell> <= count; row += kSide<Cell>) {
        for (int k = col; k < col + kTile; k += kSide<Cell>) {
          turn_square(top + row * sizeof(Cell) + k * matrix.col_stride, matrix.col_stride,
                      static_cast<Cell*>(to) + row * matrix.cols + k, matrix.cols);
        }
      }
      for (; row < count; ++row) {
        Cell tile[kTile];
        for (int k = 0; k < kTile; ++k) tile[k] = cell_as<Cell>(matrix, first + row, col + k);
        std::copy_n(tile, kTile, static_cast<Cell*>(to) + row * matrix.cols + col);
      }
    }
    for (ptrdiff_t row = 0; row < count; ++row) {
      for (int rest = col; rest < matrix.cols; ++rest) {
        static_cast<Cell*>(to)[row * matrix.cols + rest] = cell_as<Cell>(matrix, first + row, rest);
      }
    }
  });
}

// All panels together stay under a twentieth of the matrix, as far as one row each allows. Past a
// few cache lines of each column, a taller one gains nothing.
constexpr int kPanelDivisor = 20, kMostPanelRows = 32;

Scanner::Scanner(const Matrix& costs, double cost_sign, Team& threads, Interrupt& caller)
    : matrix(costs),
      sign(cost_sign),
      contiguous(costs.col_stride == cell_size(costs.type)),
      scans(row_scans().of[static_cast<int>(costs.type)]),
      team(threads),
      interrupt(caller),
      panel_rows_(std::clamp(costs.rows / (kPanelDivisor * team.size()), 1, kMostPanelRows)),
      desks_(team.size()) {
  for (Desk& desk : desks_) {
    desk.scratch.reset(new double[scan_scratch_size(matrix.cols)]);
    if (!contiguous) desk.panel.reset(new char[cell_size(matrix.type) * matrix.cols * panel_rows_]);
  }
}

// A worker that goes through the rows in order gets a panel of them at a time.
const void* Scanner::gathered(int index, int worker) {
  Desk& desk = desks_[worker];
  if (index < desk.first || index >= desk.end) {
    const int count = index == desk.end ? std::min(panel_rows_, matrix.rows - index) : 1;
    gather_rows(matrix, index, count, desk.panel.get());
    desk.first = index;
    desk.end = index + count;
  }
  return &desk.panel[cell_size(matrix.type) * matrix.cols * (index - desk.first)];
}

}  // namespace allotter::one_to_one
