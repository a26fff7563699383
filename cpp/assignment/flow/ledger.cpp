#include "assignment/flow/ledger.hpp"

#include <utility>

#include "assignment/flow/sieve.hpp"

namespace allotter::flow {

Ledger::Ledger(const Network& network, double toll, Interrupt& interrupt)
    : network(network),
      toll(toll),
      interrupt(interrupt),
      children(network),
      potential(network.nodes()),
      col_potential(potential.data() + network.pairs.rows),
      room(network.root()),
      shortlists(network.pairs.rows),
      holds(network.pairs.cols) {
  for (int32_t node = 0; node < network.root(); ++node) {
    const int64_t slack = network.high[node] - network.low[node];
    room[node] = network.on_row_side(node) ? Room{0, slack} : Room{slack, 0};
  }
  // Open pairs in a list. Long lists spare rescans of long rows, and make each bid dearer. Short
  // rows
  // are as cheap to scan as to keep.
  constexpr int kOpenIfSparse = 16, kColsPerOpen = 8, kLeastOpen = 6, kMostOpen = 24;
  const int64_t open = network.pairs.starts
                           ? kOpenIfSparse
                           : std::clamp(network.pairs.cols / kColsPerOpen, kLeastOpen, kMostOpen);
  int64_t candidates = 0;
  int32_t longest = 0;
  for (int32_t row = 0; row < network.pairs.rows; ++row) {
    const int32_t size = network.pairs.row(row).size;
    longest = std::max(longest, size);
    candidates += shortlists[row].capacity = std::min<int64_t>(size, network.high[row] + open);
  }
  values_.resize(longest + kSieveLanes);
  places_.resize(longest + kSieveLanes);
  candidate_store_.reset(new Candidate[candidates]);
  Candidate* next = candidate_store_.get();
  for (Shortlist& list : shortlists) {
    list.candidates = next;
    next += list.capacity;
  }
  const auto slots = network.column_slots(1);
  hold_store_.reset(new Hold[slots.back()]);
  for (int32_t col = 0; col < network.pairs.cols; ++col) {
    holds[col].slots = &hold_store_[slots[col]];
  }
}

void Ledger::refresh(int32_t row) {
  const RowPairs pairs = network.pairs.row(row);
  Shortlist& list = shortlists[row];
  interrupt.tick(pairs.size + 1);
  const int32_t wanted = list.capacity - list.used;
  // A used pair must not be listed again: for the moment, its column is out of reach.
  hidden_.clear();
  for (const Candidate& candidate : list.taken()) {
    hidden_.push_back(std::exchange(col_potential[candidate.col], kInfinity));
  }
  // Each row starts somewhere else, so that rows with equal costs list different columns.
  const int32_t start = (uint64_t{uint32_t(row) * kGoldenStride} * pairs.size) >> 32;
  const Sifted sifted = sieve().sift({pairs.costs, pairs.columns, col_potential, pairs.size},
                                     wanted, start, values_.data(), places_.data());
  for (int32_t slot = 0; slot < list.used; ++slot)
    col_potential[list.candidates[slot].col] = hidden_[slot];
  list.threshold = sifted.bound;
  const auto places = std::span(places_).first(sifted.count);
  if (sifted.count > wanted) {
    std::ranges::nth_element(places, places.begin() + wanted, {},
                             [&](int32_t at) { return std::pair(values_[at], at); });
    list.threshold = values_[places[wanted]];
  }
  list.size = list.used;
  for (const int32_t at : places.first(std::min(sifted.count, wanted))) {
    list.candidates[list.size++] = {pairs.costs[at], pairs.column(at), at};
  }
}

void Ledger::restore(const std::vector<double>& earlier) {
  double fall = 0;
  for (int32_t node = network.pairs.rows; node < network.first_hub(); ++node) {
    fall = std::max(fall, potential[node] - earlier[node] + std::abs(potential[node]) * kRounding);
  }
  for (Shortlist& list : shortlists) list.threshold -= fall;
  std::ranges::copy(earlier, potential.begin());
}

void Ledger::take(int32_t row, const Candidate& candidate) {
  Shortlist& list = shortlists[row];
  int32_t slot = list.used;
  while (slot < list.size && list.candidates[slot].at != candidate.at) ++slot;
  if (slot == list.capacity) {
    list.threshold = std::min(list.threshold, value(list.candidates[--slot]));
  } else if (slot == list.size) {
    ++list.size;
  }
  list.candidates[slot] = candidate;
  std::swap(list.candidates[slot], list.candidates[list.used++]);
}

void Ledger::release(int32_t row, int32_t at) {
  Shortlist& list = shortlists[row];
  int32_t slot = --list.used;
  while (list.candidates[slot].at != at) --slot;
  std::swap(list.candidates[slot], list.candidates[list.used]);
}

}  // namespace allotter::flow
