#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <string>

#include "bindings/checks.hpp"
#include "bindings/support.hpp"
#include "covering/most.hpp"
#include "covering/search.hpp"

namespace allotter::bindings::for_covering {
namespace {

using namespace covering;
using Indices = InputVector<int>;

template <class T>
std::vector<T> copy_of(const InputVector<T>& array) {
  return {array.data(), array.data() + array.size()};
}

// Each set's distinct elements in rising order, from (element, set) pairs in any order.
nb::tuple group_by_set(InputVector<int64_t> elements, InputVector<int64_t> sets, int height,
                       int width) {
  require(height >= 0 && width >= 0 && elements.size() == sets.size(), "the shapes disagree");
  require(sets.size() < std::numeric_limits<int>::max(), "the sets hold 2**31 elements or more");
  Lists holders{std::vector<int>(height + size_t{1}), std::vector<int>(sets.size())};
  for (size_t entry = 0; entry < sets.size(); ++entry) {
    const int64_t element = elements.data()[entry], set = sets.data()[entry];
    if (element < 0 || element >= height || set < 0 || set >= width) {
      throw std::invalid_argument("the matrix is damaged: it has an entry at (" +
                                  std::to_string(element) + ", " + std::to_string(set) +
                                  "), outside its shape");
    }
    ++holders.starts[element];
  }
  std::partial_sum(holders.starts.begin(), holders.starts.end(), holders.starts.begin());
  for (size_t entry = sets.size(); entry-- > 0;) {
    holders.items[--holders.starts[elements.data()[entry]]] = static_cast<int>(sets.data()[entry]);
  }
  Lists members = holders.transposed(width);
  int end = 0;
  for (int set = 0, entry = 0; set < width; ++set) {
    for (int last = -1; entry < members.starts[set + 1]; ++entry) {
      if (members.items[entry] != last) last = members.items[end++] = members.items[entry];
    }
    members.starts[set + 1] = end;
  }
  members.items.resize(end);
  return nb::make_tuple(to_numpy(std::move(members.starts)), to_numpy(std::move(members.items)));
}

// A checked copy of a problem that has a cover.
class Instance {
 public:
  Instance(Indices starts, Indices members, InputVector<Cost> costs, Indices demands,
           Indices forced)
      : forced_(copy_of(forced)) {
    problem_.members = {copy_of(starts), copy_of(members)};
    problem_.costs = copy_of(costs);
    problem_.demands = copy_of(demands);
    const int width = problem_.set_count(), height = problem_.element_count();
    require(is_compressed(width, height, as_span(starts), as_span(members), Order::rising),
            "the sets' lists are malformed");
    require(all_below(as_span(forced), width) && rises(as_span(forced)),
            "forced sets must be in range, and rise");
    for (int set = 0; set < width; ++set) {
      require(0 <= problem_.costs[set] && problem_.costs[set] <= kMostCost,
              "a cost is out of range");
    }
    require(std::ranges::all_of(problem_.demands, [](int demand) { return demand >= 0; }),
            "a demand is negative");
    std::vector<int> allowed = problem_.sets_except({});
    problem_.names = allowed;
    std::erase_if(allowed, [&](int set) { return problem_.costs[set] == kMostCost; });
    require_cover(allowed);
    problem_.prices.resize(height);
  }

  nb::tuple search(Indices start, double seconds, int threads, Cost hand_over_below,
                   nb::handle report) const {
    require(threads >= 1, "threads must be positive");
    if (start.size() > 0) require_cover(as_span(start));
    Outcome outcome = [&] {
      ReleasedGil released;
      Settings settings{seconds, threads, hand_over_below, {}};
      if (!report.is_none()) {
        settings.report = [&](const std::vector<int>& cover, Cost bound) {
          released.with_gil(
              [&] { drop(call_python(report, nb::make_tuple(to_numpy(cover), bound))); });
        };
      }
      Interrupt interrupt = released.interrupt();
      return covering::search(problem_, forced_, as_span(start), settings, interrupt);
    }();
    nb::object handed_over = nb::none();
    if (auto& rest = outcome.rest) {
      handed_over = nb::make_tuple(
          to_numpy(std::move(rest->members.starts)), to_numpy(std::move(rest->members.items)),
          to_numpy(std::move(rest->demands)), to_numpy(std::move(rest->names)),
          to_numpy(std::move(rest->taken)));
    }
    return nb::make_tuple(to_numpy(std::move(outcome.cover)), outcome.bound, handed_over);
  }

  auto without_spares(Indices chosen) const {
    std::vector<int> cover = copy_of(chosen);
    require_cover(cover);
    problem_.drop_spares(cover, forced_);
    std::ranges::sort(cover);
    return to_numpy(std::move(cover));
  }

 private:
  void require_cover(std::span<const int> sets) const {
    require(all_below(sets, problem_.set_count()), "a set is out of range");
    require(std::ranges::all_of(problem_.needs_after(sets), [](int need) { return need <= 0; }),
            "the sets do not cover");
  }

  Problem problem_;
  std::vector<int> forced_;
};

nb::tuple buy(Indices starts, Indices members, InputVector<Cost> costs, InputVector<Cost> weights,
              Cost budget, Cost step, int64_t most_work, double seconds, Indices start,
              nb::handle report) {
  const Purchase purchase{
      {copy_of(starts), copy_of(members)}, copy_of(costs), copy_of(weights), budget, step};
  const int width = count(purchase.costs), height = count(purchase.weights);
  require(is_compressed(width, height, as_span(starts), as_span(members), Order::rising) &&
              all_below(as_span(start), width),
          "the sets' lists are malformed");
  Cost whole = 0;
  for (const Cost weight : purchase.weights) {
    require(0 < weight && weight < kMostCost - whole, "a weight is out of range"), whole += weight;
  }
  for (const Cost cost : purchase.costs)
    require(0 < cost && cost <= budget, "a cost is out of range");
  require(0 <= budget && budget < kMostCost && 0 < step && step < kMostCost, "bad terms");
  Bought bought = [&] {
    ReleasedGil released;
    Interrupt interrupt = released.interrupt();
    Meter meter(interrupt, now() + seconds);
    const auto tell = [&](const Bought& best) {
      if (report.is_none()) return;
      released.with_gil(
          [&] { drop(call_python(report, nb::make_tuple(to_numpy(best.sets), best.bound))); });
    };
    return buy_most(purchase, as_span(start), most_work, tell, meter);
  }();
  return nb::make_tuple(to_numpy(std::move(bought.sets)), bought.bound,
                        to_numpy(std::move(bought.useful)));
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.def("buy_most", buy, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("group_by_set", group_by_set);
  nb::class_<Instance>(module, "Instance")
      .def(nb::init<Indices, Indices, InputVector<Cost>, Indices, Indices>())
      .def("search", &Instance::search, nb::arg("start"), nb::arg("seconds"), nb::arg("threads"),
           nb::arg("hand_over_below"), nb::arg("report").none())
      .def("without_spares", &Instance::without_spares);
}

const Submodule registered("covering", bind);

}  // namespace
}  // namespace allotter::bindings::for_covering
