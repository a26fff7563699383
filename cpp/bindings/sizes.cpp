#include "assignment/sizes/packing.hpp"
#include "bindings/checks.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings::for_sizes {
namespace {

constexpr int64_t kLargest = 1 << 30;

nb::tuple pack(InputVector<int64_t> starts, InputVector<int32_t> cols, InputVector<int64_t> weights,
               InputVector<int64_t> sizes, InputVector<int64_t> rooms, int64_t bound,
               int64_t cutoff, int64_t work, double seconds) {
  const sizes::Problem problem{as_span(starts), as_span(cols), as_span(weights), as_span(sizes),
                               as_span(rooms)};
  require(is_compressed(std::ssize(problem.starts) - 1, std::ssize(problem.rooms), problem.starts,
                        problem.cols, Order::rising),
          "the compressed rows are malformed");
  require(weights.size() == cols.size() && sizes.size() == cols.size() && cols.size() < kLargest,
          "each pair needs a weight and a size");
  require(all_below(problem.weights, kLargest) && all_below(problem.sizes, INT64_MAX) &&
              all_below(problem.rooms, kLargest) && 0 <= bound && 0 <= cutoff && cutoff <= kLargest,
          "a number is out of range");
  auto found = without_gil([&](Interrupt& interrupt) {
    return sizes::pack(problem, bound, cutoff, {work, seconds}, interrupt);
  });
  return nb::make_tuple(to_numpy(std::move(found.pairs)), found.bound);
}

[[gnu::cold]] void bind(nb::module_& module) { module.def("pack", pack); }

const Submodule registered("sizes", bind);

}  // namespace
}  // namespace allotter::bindings::for_sizes
