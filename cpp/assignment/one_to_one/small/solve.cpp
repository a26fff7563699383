#include "assignment/one_to_one/small/solve.hpp"

#include <memory>
#include <utility>

#include "assignment/model/cells.hpp"
#include "assignment/one_to_one/numbers.hpp"
#include "assignment/one_to_one/small/jonker.hpp"
#include "assignment/one_to_one/transpose.hpp"
#include "assignment/tiers/outweighing.hpp"

namespace allotter::one_to_one {
namespace {

// Up to about 60 x 60, where an allocation would count. It is little even for a thread's stack.
constexpr size_t kStackBytes = 36 << 10;

class Memory {
 public:
  Workspace lay_out(int rows, int cols) {
    const int stride = (cols + 7) & -8;
    const size_t bytes = sizeof(double) * stride * (rows + 8);
    next_ = near_;
    if (bytes > sizeof near_) {
      far_.reset(new char[bytes + 64]);
      next_ = far_.get() + (-reinterpret_cast<uintptr_t>(far_.get()) & 63);
    }
    return {rows,
            cols,
            stride,
            take<double>(rows * stride),
            take<double>(stride),
            take<double>(stride),
            take<double>(stride),
            take<double>(stride),
            take<double>(stride),
            take<int64_t>(stride),
            take<int32_t>(stride),
            take<int32_t>(stride),
            take<int32_t>(stride),
            take<int32_t>(stride)};
  }

 private:
  template <class T>
  T* take(int count) {
    return reinterpret_cast<T*>(std::exchange(next_, next_ + count * sizeof(T)));
  }

  alignas(64) char near_[kStackBytes];
  std::unique_ptr<char[]> far_;
  char* next_;
};

// The copy is capped at `cap`, which stands for `meaning`: a toll, or a filler.
struct Cap {
  double cap = kInfinity;
  double meaning = kInfinity;
};

Cap cap_for(double cost, const Workspace& work, CostRange& range) {
  const auto next_in = [&](const Workspace& some) {
    return small_kernels().highest_under(some, cost);
  };
  Workspace first_row = work;  // it alone usually shows that the cost is not so high
  first_row.rows = 1;
  const bool may_fall = tiers::is_top_tier(cost, range.lowest, next_in(first_row), 2 * work.rows);
  range.highest =
      may_fall ? tiers::top_stand_in(cost, range.lowest, next_in(work), work.rows) : cost;
  return {range.highest, cost};
}

}  // namespace

Status solve_small(const Matrix& given, const Terms& terms, const Answer& answer) {
  const bool tall = given.rows > given.cols, integers = is_integer(given.type) || terms.is_whole;
  const Matrix matrix = tall ? transposed(given) : given;
  if (matrix.rows == 0) return no_pairs(given.rows, given.cols, terms, answer);
  const SmallKernels& kernels = small_kernels();
  Memory memory;
  const Workspace work = memory.lay_out(matrix.rows, matrix.cols);
  const Extent extent = kernels.copy(matrix, terms.sign, work);
  if (extent.has_nan || extent.lowest == -kInfinity) return Status::invalid;

  // Pairs at the toll are dropped from a full matching: that is the same as never making them.
  const bool drops = terms.partial && (terms.toll < kInfinity || extent.highest == kInfinity);
  CostRange range{extent.lowest, extent.highest};
  Cap cap;
  if (drops) {
    if (range.lowest >= terms.toll) return no_pairs(given.rows, given.cols, terms, answer);
    cap = cap_for(terms.toll, work, range);
    kernels.clamp(work, cap.cap, kInfinity);
  } else {
    if (range.highest == kInfinity) range.highest = kernels.highest_under(work, kInfinity);
    if (range.lowest == kInfinity) return Status::infeasible;
    cap = cap_for(range.highest, work, range);
    if (cap.cap < cap.meaning) kernels.clamp(work, cap.cap, cap.meaning);
  }
  if (!range.suits_float64(integers)) return Status::range;
  if (extent.lowest == extent.highest) {
    std::fill_n(work.price, work.cols, 0);
    for (int row = 0; row < work.rows; ++row) work.held[row] = row;
  } else if (const Status status = kernels.solve(work); status != Status::solved) {
    return status;
  }

  double* const paid = work.distance;
  double* const value = tall ? answer.col_price : answer.row_price;
  double* const discount = tall ? answer.row_price : answer.col_price;
  double floor = kInfinity, largest = 0;
  for (int col = 0; col < work.cols; ++col) {
    floor = std::min(floor, work.price[col]);
    largest = std::max(largest, std::abs(work.price[col]));
  }
  for (int col = 0; col < work.cols; ++col) discount[col] = floor - work.price[col];
  std::fill_n(answer.col_of_row, given.rows, -1);
  bool capped = false;
  for (int row = 0; row < work.rows; ++row) {
    const int col = work.held[row];
    paid[row] = work.cost[row * work.stride + col];
    value[row] = paid[row] - discount[col];
    capped |= paid[row] == cap.cap;
    if (drops && paid[row] == cap.cap) continue;
    answer.col_of_row[tall ? col : row] = tall ? row : col;
  }
  const std::span<const double> all(work.cost, work.rows * work.stride);
  const Status status =
      judge({{paid, paid + work.rows}, all, range.lowest, largest, integers}, terms);
  if (status == Status::range) return status;
  // With a lowered cap in the answer the pairs are right, but the prices are not the true costs'.
  const bool repriced = cap.cap < cap.meaning && cap.meaning < kInfinity && capped;
  if (repriced && (terms.needs_prices || (integers && std::abs(cap.meaning) >= kIntegersMerge)))
    return Status::range;
  if (terms.partial && tall) move_toll_to_rows(given.rows, given.cols, terms, answer);
  return status;
}

}  // namespace allotter::one_to_one
