#include "assignment/model/cells.hpp"
#include "assignment/points/nearest.hpp"
#include "bindings/arrays.hpp"
#include "bindings/clouds.hpp"

namespace allotter::bindings::for_points {
namespace {

using namespace points;

auto distances(GivenClouds given, InputVector<int64_t> rows, InputVector<int64_t> cols) {
  const Clouds clouds = as_clouds(given, false);
  require(rows.size() == cols.size() && all_below(as_span(rows), clouds.rows.count) &&
              all_below(as_span(cols), clouds.cols.count),
          "a pair is out of range");
  return to_numpy(without_gil([&](Interrupt& interrupt) {
    std::vector<double> found(rows.size());
    for (size_t k = 0; k < found.size(); ++k) {
      found[k] = distance(clouds.metric, clouds.rows[rows.data()[k]], clouds.cols[cols.data()[k]],
                          clouds.rows.dims);
      interrupt.tick(clouds.rows.dims);
    }
    return found;
  }));
}

auto matrix(GivenClouds given) {
  const Clouds clouds = as_clouds(given, false);
  const auto cells = new_vector<double>(size_t{1} * clouds.rows.count * clouds.cols.count);
  without_gil([&](Interrupt& interrupt) { fill_matrix(clouds, cells.data, interrupt); });
  return cells.array;
}

// Whether this is a float64 matrix with a point in it, and no coordinate is past `farthest`.
bool is_plain(nb::handle given, double farthest) {
  const auto points = as_matrix(given);
  if (!points || points->type != CellType::float64 || !points->rows || !points->cols) return false;
  for (int point = 0; point < points->rows; ++point) {
    for (int axis = 0; axis < points->cols; ++axis) {
      if (!(std::abs(cell_as<double>(*points, point, axis)) <= farthest)) return false;
    }
  }
  return true;
}

// Of both sides.
auto kd_orders(GivenClouds given) {
  const Clouds clouds = as_clouds(given, false);
  auto [rows, cols] = without_gil([&](Interrupt& interrupt) {
    return std::pair(Ordered(clouds.rows, interrupt).source,
                     Ordered(clouds.cols, interrupt).source);
  });
  return nb::make_tuple(to_numpy(std::move(rows)), to_numpy(std::move(cols)));
}

// row * columns + column for each row's `most` best columns under its limit, in no order.
auto best_pairs(GivenClouds given, bool maximize, InputVector<double> prices,
                InputVector<double> limits, InputVector<int64_t> most, int threads) {
  const Clouds clouds = as_clouds(given, maximize);
  require(std::ssize(prices) == clouds.cols.count && std::ssize(limits) == clouds.rows.count &&
              most.size() == limits.size() && prices.size() > 0 && threads > 0,
          "each column needs a price, and each row a limit and a count");
  return to_numpy(without_gil([&](Interrupt& interrupt) {
    std::vector<std::vector<int64_t>> found(threads);
    Nearest(clouds, interrupt)
        .search(
            prices.data(), limits.data(), [&](int row) { return most.data()[row]; }, threads,
            interrupt,
            [&](int64_t row, std::span<const Hit> hits, int worker) {
              for (const Hit& hit : hits)
                found[worker].push_back(row * clouds.cols.count + hit.point);
            });
    for (const auto& part : std::span(found).subspan(1)) {
      found[0].insert(found[0].end(), part.begin(), part.end());
    }
    return std::move(found[0]);
  }));
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.attr("EARTH_RADIUS") = kEarthRadius;
  module.def("distances", distances);
  module.def("matrix", matrix);
  module.def("is_plain", is_plain);
  module.def("kd_orders", kd_orders);
  module.def("best_pairs", best_pairs);
}

const Submodule registered("points", bind);

}  // namespace
}  // namespace allotter::bindings::for_points
