#include "assignment/one_to_one/dense/coarse.hpp"
#include "assignment/transport/solve.hpp"
#include "bindings/arrays.hpp"
#include "bindings/clouds.hpp"

namespace allotter::bindings::for_transport {
namespace {

// The fields of a Task, and then the sign and the threads.
using Given = std::tuple<InputVector<int64_t>, InputVector<int64_t>, InputVector<double>, double,
                         double, bool, bool, int, int>;

template <class MakeSource>
nb::object run(const Given& given, int64_t rows, int64_t cols, MakeSource&& make_source) {
  const auto& [supply, demand, prices, ceiling, dearest, integers, is_careful, sign, threads] =
      given;
  require(std::ssize(supply) == rows && std::ssize(demand) == cols && std::ssize(prices) == cols &&
              rows > 0 && cols > 0 && rows + cols < 1 << 26,
          "each member needs an amount");
  for (const auto amounts : {as_span(supply), as_span(demand)}) {
    __int128 total = 0;
    for (const int64_t amount : amounts)
      require(amount >= 0, "an amount is negative"), total += amount;
    require(total < int64_t{1} << 61, "the amounts are too large");
  }
  require(0 <= dearest && dearest < 0x1p960 && std::abs(sign) == 1 && threads > 0, "bad terms");
  const transport::Task task{as_span(supply), as_span(demand), as_span(prices), ceiling,
                             dearest,         integers,        is_careful};
  auto plan = without_gil([&, sign = sign, threads = threads](Interrupt& interrupt) {
    return transport::solve(*make_source(sign, threads, interrupt), task, interrupt);
  });
  return nb::make_tuple(to_numpy(std::move(plan.rows)), to_numpy(std::move(plan.cols)),
                        to_numpy(std::move(plan.amounts)), to_numpy(std::move(plan.row_prices)),
                        to_numpy(std::move(plan.col_prices)));
}

nb::object dense(nb::handle costs, Given given) {
  const auto matrix = as_matrix(costs);
  require(matrix.has_value(), "the costs are no plain matrix");
  return run(given, matrix->rows, matrix->cols, [&](int sign, int threads, Interrupt& interrupt) {
    return transport::source_of(*matrix, sign, threads, interrupt);
  });
}

template <class Cost>
nb::object sparse(int cols, InputVector<int64_t> starts, InputVector<int32_t> indices,
                  InputVector<Cost> costs, Given given) {
  const int rows = static_cast<int>(starts.size()) - 1;
  require(costs.size() == indices.size() &&
              is_compressed(rows, cols, as_span(starts), as_span(indices), Order::rising),
          "the compressed rows are malformed");
  const CellType type = std::is_same_v<Cost, double> ? CellType::float64 : CellType::int64;
  const SparseMatrix matrix{rows, cols, starts.data(), indices.data(), costs.data(), type};
  return run(given, rows, cols, [&](int sign, int, Interrupt& interrupt) {
    return transport::source_of(matrix, sign, interrupt);
  });
}

nb::object between(GivenClouds points, Given given) {
  points::Clouds clouds = as_clouds(points, false);
  return run(given, clouds.rows.count, clouds.cols.count,
             [&](int sign, int threads, Interrupt& interrupt) {
               clouds.sign = sign;
               return transport::source_of(clouds, threads, interrupt);
             });
}

template <class Work>
auto scanning(nb::handle costs, int sign, Work&& work) {
  const auto matrix = as_matrix(costs);
  require(matrix && matrix->rows > 0 && matrix->cols > 0, "the costs are no plain matrix");
  return without_gil([&](Interrupt& interrupt) {
    Team team(1);
    one_to_one::Scanner scanner(*matrix, sign, team, interrupt);
    return work(scanner);
  });
}

nb::tuple group_leaders(nb::handle costs, int sign) {
  const auto leaders = scanning(costs, sign, [](one_to_one::Scanner& scanner) {
    return group_leaders(scanner, {one_to_one::sample_costs(scanner.matrix, scanner.sign), {}});
  });
  return nb::make_tuple(copied(leaders[0]), copied(leaders[1]));
}

nb::object extend_prices(nb::handle costs, int sign, InputVector<int32_t> rows,
                         InputVector<double> values) {
  return copied(scanning(costs, sign, [&](one_to_one::Scanner& scanner) {
    require(rows.size() == values.size() && all_below(as_span(rows), scanner.matrix.rows),
            "a row is out of range");
    return extend_prices(scanner, as_span(rows), as_span(values), one_to_one::kInfinity);
  }));
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.def("group_leaders", group_leaders);
  module.def("extend_prices", extend_prices);
  module.def("solve_dense", dense);
  module.def("solve_sparse_floats", sparse<double>);
  module.def("solve_sparse_integers", sparse<int64_t>);
  module.def("solve_points", between);
}

const Submodule registered("transport", bind);

}  // namespace
}  // namespace allotter::bindings::for_transport
