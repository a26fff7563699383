#include <stdexcept>

#include "bindings/support.hpp"
#include "text/words.hpp"

namespace allotter::bindings::for_text {
namespace {

std::string_view as_text(const nb::bytes& data) {
  if (data.size() >> 31) throw std::length_error("a text must be under 2 GiB");
  return {data.c_str(), data.size()};
}

template <auto read>
auto read_without_gil(const nb::bytes& data) {
  const auto all = as_text(data);
  return without_gil([&](Interrupt& interrupt) { return read(all, interrupt); });
}

[[gnu::cold]] void bind(nb::module_& module) {
  module.attr("NO_INTEGER") = text::kNoInteger;
  module.def("count_words", [](const nb::bytes& data) { return text::count_words(as_text(data)); });
  module.def("index_lines", [](const nb::bytes& data) {
    auto lines = read_without_gil<text::index_lines>(data);
    return nb::make_tuple(to_numpy(std::move(lines.first_word)), to_numpy(std::move(lines.offset)),
                          to_numpy(std::move(lines.indent)));
  });
  module.def("read_integers", [](const nb::bytes& data) {
    return to_numpy(read_without_gil<text::read_integers>(data));
  });
  module.def("read_reals", [](const nb::bytes& data) {
    return to_numpy(read_without_gil<text::read_reals>(data));
  });
  module.def("word_after", [](const nb::bytes& data, size_t offset, int64_t skipped) {
    const auto word = text::word_after(as_text(data), offset, skipped);
    return nb::bytes(word.data(), word.size());
  });
}

const Submodule registered("text", bind);

}  // namespace
}  // namespace allotter::bindings::for_text
