#include "assignment/tiers/tiers.hpp"

#include "bindings/arrays.hpp"
#include "bindings/checks.hpp"
#include "bindings/python_int.hpp"
#include "bindings/support.hpp"

namespace allotter::bindings::for_tiers {
namespace {

using namespace tiers;

template <class Number>
Number number_of(nb::handle given) {
  if constexpr (std::is_same_v<Number, Wide>) {
    const auto high = nb::cast<int64_t>(given >> nb::int_(64));
    require(std::abs(high) < int64_t{1} << 40, "an integer is too large");
    return Wide{high} * (Wide{1} << 64) + static_cast<uint64_t>(int64_t(PythonInt(given)));
  } else if constexpr (kIsFloat<Number>) {
    const auto number = nb::cast<double>(given);
    return require(std::isfinite(number), "a number is not finite"), number;
  } else {
    return PythonInt(given);
  }
}

nb::object to_python(double number) { return nb::float_(number); }
nb::object to_python(const PythonInt& number) { return number.object; }
nb::object to_python(Wide number) {
  return (nb::int_(int64_t(number >> 64)) << nb::int_(64)) + nb::int_(uint64_t(number));
}

// Flat costs, as the tiers read them. uint64 comes as a view of int64, and Python's as a list.
template <class Cell>
struct Cells {
  using Given = InputVector<std::conditional_t<kIsFloat<Cell>, double, int64_t>>;
  explicit Cells(const Given& given)
      : all(reinterpret_cast<const Cell*>(given.data()), given.size()) {}

  template <class Work>
  static auto run(Work&& work) {
    return without_gil(work);
  }

  std::span<const Cell> all;
};

template <>
struct Cells<PythonInt> {
  using Given = nb::list;
  explicit Cells(const Given& given) {
    for (const nb::handle each : given) all.emplace_back(each);
  }

  template <class Work>
  static auto run(Work&& work) {
    Interrupt never;
    return work(never);
  }

  std::vector<PythonInt> all;
};

template <class Cell, class Number>
struct Split {
  using Given = typename Cells<Cell>::Given;
  using Rest = std::conditional_t<kIsFloat<Cell>, double, int64_t>;

  Split(Given costs, nb::handle least, nb::handle most, nb::handle centre, nb::handle toll,
        int64_t gap, bool is_too_wide)
      : has_toll(!toll.is_none()), tiers([&] {
          require(gap > 1, "the gap is too small");
          const Question<Number> question{
              {number_of<Number>(least), number_of<Number>(most)},
              number_of<Number>(centre),
              has_toll ? std::optional(number_of<Number>(toll)) : std::nullopt,
              Number(gap),
              is_too_wide};
          const Cells<Cell> cells(costs);
          return cells.run([&](Interrupt& interrupt) {
            return Tiers<Cell, Number>(cells.all, question, interrupt);
          });
        }()) {}

  // For each tier of fillers and then the rests: (unit, least, most, toll).
  nb::list describe() const {
    nb::list all;
    for (size_t tier = 0; tier < tiers.units.size(); ++tier) {
      const auto [least, most] = tiers.digits(tier);
      const nb::object toll = has_toll ? nb::cast(tiers.toll().digits[tier]) : nb::none();
      all.append(nb::make_tuple(to_python(tiers.units[tier]), least, most, toll));
    }
    all.append(nb::make_tuple(1, to_python(tiers.rests().least), to_python(tiers.rests().most),
                              has_toll ? to_python(tiers.toll().rest) : nb::none()));
    return all;
  }

  template <class Weight, class Write>
  static nb::object written(const Given& costs, Write&& write) {
    const Cells<Cell> cells(costs);
    const auto weights = new_vector<Weight>(cells.all.size());
    cells.run([&](Interrupt&) { return write(std::span<const Cell>(cells.all), weights.data), 0; });
    return weights.array;
  }

  template <class Weight>
  nb::object digits(size_t tier, Given costs) const {
    require(tier < tiers.units.size(), "there is no such tier");
    return written<Weight>(costs, [&](auto all, Weight* to) { tiers.write_digits(tier, all, to); });
  }

  nb::object rests(nb::handle given_shift, Given costs) const {
    const Number shift = number_of<Number>(given_shift);
    return written<Rest>(costs, [&](auto all, Rest* to) { tiers.write_rests(shift, all, to); });
  }

  nb::object folded(int64_t changes, Given costs) const {
    const auto stand_ins = tiers.stand_ins(changes);
    if (!stand_ins) return nb::none();
    return written<Rest>(costs, [&](auto all, Rest* to) {
      tiers.write_folded(std::span<const Number>(*stand_ins), all, to);
    });
  }

  static void bind(nb::module_& module, const char* name) {
    nb::class_<Split>(module, name)
        .def(nb::init<Given, nb::handle, nb::handle, nb::handle, nb::handle, int64_t, bool>(),
             nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg())
        .def("describe", &Split::describe)
        .def("digits", &Split::digits<double>)
        .def("exact_digits", &Split::digits<int64_t>)
        .def("rests", &Split::rests)
        .def("folded", &Split::folded);
  }

  bool has_toll;
  Tiers<Cell, Number> tiers;
};

nb::object forbidding(InputVector<double> weights, InputVector<bool> is_closed) {
  require(weights.size() == is_closed.size(), "each weight needs a flag");
  const auto open = new_vector<double>(weights.size());
  const auto* flags = reinterpret_cast<const uint8_t*>(is_closed.data());
  const double floors[] = {-__builtin_inf(), __builtin_inf()};  // a branch could not be predicted
  without_gil([&](Interrupt&) {
    for (size_t at = 0; at < weights.size(); ++at) {
      const double weight = weights.data()[at], floor = floors[flags[at] != 0];
      open.data[at] = weight > floor ? weight : floor;
    }
  });
  return open.array;
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.attr("FILLER_GAP") = kFillerGap;
  module.def("finite_range", [](InputVector<double> costs) {
    const auto [least, most] = range_of(as_span(costs));
    return nb::make_tuple(least, most);
  });
  module.def("forbidding", forbidding);
  Split<double, double>::bind(module, "OfFloats");
  Split<int64_t, Wide>::bind(module, "OfSigned");
  Split<uint64_t, Wide>::bind(module, "OfUnsigned");
  Split<PythonInt, PythonInt>::bind(module, "OfObjects");
}

const Submodule registered("tiers", bind);

}  // namespace
}  // namespace allotter::bindings::for_tiers
