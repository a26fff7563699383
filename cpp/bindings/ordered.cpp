#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "assignment/ordered/band.hpp"
#include "assignment/ordered/paths.hpp"
#include "bindings/checks.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings::for_ordered {
namespace {

template <class Cost>
using Block = nb::ndarray<const Cost, nb::ndim<2>, nb::device::cpu>;
template <class T>
using Output = nb::ndarray<T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// Adds rows of the band to `best` and `falls`. Gives the fields of their Seen.
template <class Cost, ordered::AddRow<Cost> ordered::BandKernels::* kernel>
nb::tuple add_rows(Block<Cost> block, bool maximize, Output<double> best, Output<uint8_t> falls,
                   double filler, int64_t whole_filler, double weight) {
  const size_t rows = block.shape(0), width = block.shape(1), row_bytes = (width + 7) / 8;
  if ((width > 1 && block.stride(1) != 1) || best.size() != 8 * row_bytes ||
      falls.size() != rows * row_bytes) {
    throw std::invalid_argument("the rows must be contiguous, and the outputs must fit them");
  }
  ordered::Seen seen{INFINITY, INFINITY, false, 0};
  without_gil([&](Interrupt& interrupt) {
    const auto add_row = ordered::band_kernels().*kernel;
    for (size_t row = 0; row < rows; ++row) {
      add_row(block.data() + static_cast<int64_t>(row) * block.stride(0), width, maximize ? -1 : 1,
              {filler, whole_filler, weight}, best.data(), falls.data() + row * row_bytes, seen);
      interrupt.tick(width);
    }
  });
  return nb::make_tuple(seen.least, seen.finest, seen.has_nan, seen.peak);
}

template <class Cost, auto kernel>
void define_add_rows(nb::module_& module) {
  module.def("add_rows", add_rows<Cost, kernel>, nb::arg().noconvert(), nb::arg(),
             nb::arg().noconvert(), nb::arg().noconvert(), nb::arg(), nb::arg(), nb::arg());
}

auto trace_shifts(InputVector<uint8_t> falls, uint32_t rows, uint32_t width) {
  if (width == 0 || falls.size() != rows * ((size_t{width} + 7) / 8)) {
    throw std::invalid_argument("there must be a bit for each cell of the band");
  }
  return to_numpy(ordered::trace_shifts(as_span(falls), rows, width));
}

auto exact_shifts(InputVector<int64_t> costs, InputVector<bool> allowed, uint32_t width) {
  if (width == 0 || costs.size() % width != 0 || allowed.size() != costs.size()) {
    throw std::invalid_argument("the costs and their mask must fill whole rows of the band");
  }
  return to_numpy(without_gil([&](Interrupt& interrupt) {
    return ordered::exact_shifts(as_span(costs), as_span(allowed), width, interrupt);
  }));
}

template <class Cost>
auto choose_cells(InputVector<int64_t> row_start, InputVector<int64_t> shifts,
                  InputVector<Cost> costs, uint32_t width) {
  const auto starts = as_span(row_start);
  require(shifts.size() == costs.size() &&
              is_compressed(std::ssize(starts) - 1, width, starts, as_span(shifts), Order::any),
          "the rows must divide the cells, and each must lie in the band");
  return to_numpy(without_gil([&](Interrupt& interrupt) {
    return ordered::choose_cells(starts, as_span(shifts), as_span(costs), width, interrupt);
  }));
}

[[gnu::cold]] void bind(nb::module_& module) {
  using ordered::BandKernels;
  define_add_rows<double, &BandKernels::doubles>(module);
  define_add_rows<float, &BandKernels::floats>(module);
  define_add_rows<int64_t, &BandKernels::integers>(module);
  module.def("exact_shifts", exact_shifts);
  module.def("trace_shifts", trace_shifts);
  module.def("choose_cells", choose_cells<int64_t>);
  module.def("choose_cells", choose_cells<double>);
}

const Submodule registered("ordered", bind);

}  // namespace
}  // namespace allotter::bindings::for_ordered
