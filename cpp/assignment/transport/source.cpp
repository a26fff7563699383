#include "assignment/transport/source.hpp"

#include <algorithm>

#include "assignment/one_to_one/dense/scanner.hpp"
#include "assignment/points/nearest.hpp"

namespace allotter::transport {
namespace {

using points::Hit;

void offer_best(int row, std::span<Hit> hits, size_t most, const Source::Take& take) {
  if (most) {
    const auto end = hits.begin() + std::min(most, hits.size());
    std::ranges::partial_sort(hits, end, {}, &Hit::value);
    hits = {hits.begin(), end};
  }
  for (const Hit& hit : hits) {
    if (!take(row, hit.point, hit.cost)) return;
  }
}

template <class Cell>
__int128 counted(Cell cell, const Grid& grid) {
  return grid.count(std::conditional_t<std::is_integral_v<Cell>, int64_t, double>{cell});
}

class DenseSource : public Source {
 public:
  DenseSource(const Matrix& costs, int sign, int threads, Interrupt& interrupt)
      : sign_(sign),
        team_(static_cast<int>(
            std::clamp<int64_t>(int64_t{costs.rows} * costs.cols / kCellsPerThread, 1, threads))),
        scanner_(costs, sign, team_, interrupt) {}

  void search(const double* price, const double* limit, int most, const Take& take) override {
    scanner_.for_rows(scanner_.matrix.rows, [&](int row, int worker) {
      if (!most) return offer_all(row, price, limit[row], take);
      one_to_one::Shortlist list;
      scanner_.shortlist(row, price, worker, list, nullptr);
      Hit hits[one_to_one::kListLength];
      size_t count = 0;
      for (int k = 0; k < list.length; ++k) {
        hits[count] = {list.cost[k] + price[list.col[k]], list.cost[k], list.col[k]};
        count += hits[count].value < limit[row];
      }
      offer_best(row, {hits, count}, most, take);
    });
  }

  __int128 count(int row, int col, const Grid& grid) const override {
    return sign_ * with_cell_type(scanner_.matrix.type, [&](auto zero) {
             return counted(cell_as<decltype(zero)>(scanner_.matrix, row, col), grid);
           });
  }

 private:
  static constexpr int kCellsPerThread = 200'000;

  void offer_all(int row, const double* price, double limit, const Take& take) const {
    for (int col = 0; col < scanner_.matrix.cols; ++col) {
      const double cost = sign_ * cell(scanner_.matrix, row, col);
      if (cost + price[col] < limit && !take(row, col, cost)) return;
    }
  }

  int sign_;
  Team team_;
  one_to_one::Scanner scanner_;
};

template <class Cell>
class SparseSource : public Source {
 public:
  SparseSource(const SparseMatrix& costs, int sign, Interrupt& interrupt)
      : costs_(costs),
        cells_(static_cast<const Cell*>(costs.costs)),
        sign_(sign),
        interrupt_(interrupt) {}

  void search(const double* price, const double* limit, int most, const Take& take) override {
    std::vector<Hit> hits;
    for (int row = 0; row < costs_.rows; ++row) {
      hits.clear();
      for (int64_t at = costs_.row_start[row]; at < costs_.row_start[row + 1]; ++at) {
        const double cost = sign_ * static_cast<double>(cells_[at]);
        const Hit hit{cost + price[costs_.col[at]], cost, costs_.col[at]};
        if (hit.value < limit[row]) hits.push_back(hit);
      }
      offer_best(row, hits, most, take);
      interrupt_.tick(1 + costs_.row_start[row + 1] - costs_.row_start[row]);
    }
  }

  __int128 count(int row, int col, const Grid& grid) const override {
    const int32_t* cols = costs_.col;
    const int32_t* at =
        std::lower_bound(cols + costs_.row_start[row], cols + costs_.row_start[row + 1], col);
    return sign_ * counted(cells_[at - cols], grid);
  }

 private:
  SparseMatrix costs_;
  const Cell* cells_;
  int sign_;
  Interrupt& interrupt_;
};

class PointSource : public Source {
 public:
  PointSource(const points::Clouds& clouds, int threads, Interrupt& interrupt)
      : clouds_(clouds), nearest_(clouds, interrupt), threads_(threads), interrupt_(interrupt) {}

  void search(const double* price, const double* limit, int most, const Take& take) override {
    nearest_.search(
        price, limit, [&](int) { return most; }, threads_, interrupt_,
        [&](int row, std::span<Hit> hits, int) { offer_best(row, hits, 0, take); });
  }

  __int128 count(int row, int col, const Grid& grid) const override {
    const auto& [rows, cols, metric, sign] = clouds_;
    return grid.count(sign * distance(metric, rows[row], cols[col], rows.dims));
  }

 private:
  points::Clouds clouds_;
  points::Nearest nearest_;
  int threads_;
  Interrupt& interrupt_;
};

}  // namespace

std::unique_ptr<Source> source_of(const Matrix& costs, int sign, int threads,
                                  Interrupt& interrupt) {
  return std::make_unique<DenseSource>(costs, sign, threads, interrupt);
}

std::unique_ptr<Source> source_of(const SparseMatrix& sorted, int sign, Interrupt& interrupt) {
  if (is_integer(sorted.type))
    return std::make_unique<SparseSource<int64_t>>(sorted, sign, interrupt);
  return std::make_unique<SparseSource<double>>(sorted, sign, interrupt);
}

std::unique_ptr<Source> source_of(const points::Clouds& clouds, int threads, Interrupt& interrupt) {
  return std::make_unique<PointSource>(clouds, threads, interrupt);
}

}  // namespace allotter::transport
