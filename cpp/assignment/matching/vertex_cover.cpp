#include "assignment/matching/vertex_cover.hpp"

#include <cmath>

#include "assignment/matching/arc_graph.hpp"
#include "assignment/matching/maximum.hpp"
#include "assignment/model/cells.hpp"

namespace allotter::matching {

void write_cover(const Matching& matching, int rows, const VertexCover& cover) {
  std::fill_n(cover.col_of_row, rows, -1);
  std::fill_n(cover.has_row, rows, 0);
  for (int col = 0; col < std::ssize(matching.owner); ++col) {
    cover.has_col[col] = matching.contested[col];
    if (const int row = matching.owner[col]; row >= 0) {
      cover.col_of_row[row] = col;
      cover.has_row[row] = !matching.contested[col];
    }
  }
}

void find_cover(const Matrix& matrix, const VertexCover& cover, Interrupt& interrupt) {
  std::vector<int64_t> row_start(matrix.rows + 1);
  std::vector<int32_t> cols(matrix.rows * matrix.cols);
  with_cell_type(matrix.type, [&](auto zero) {
    int64_t count = 0;
    for (int32_t row = 0; row < matrix.rows; row_start[++row] = count) {
      for (int32_t col = 0; col < matrix.cols; ++col) {
        cols[count] = col;
        count += std::isfinite(cell_as<decltype(zero)>(matrix, row, col));
      }
    }
  });
  ArcGraph graph(matrix.rows, matrix.cols, row_start.data(), cols.data());
  const std::vector<int> nobody(matrix.cols, -1);
  write_cover(maximum_matching(graph, matrix.rows, nobody, interrupt), matrix.rows, cover);
}

}  // namespace allotter::matching
