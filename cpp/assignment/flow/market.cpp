#include "assignment/flow/market.hpp"

namespace allotter::flow {

namespace {
constexpr int64_t kOpenOffers = 12;
}

Market::Market(const Network& network, double toll, Interrupt& interrupt)
    : network(network),
      toll(toll),
      interrupt(interrupt),
      children(network),
      price(network.nodes()),
      col_price(price.data() + network.pairs.rows),
      room(network.root()),
      shortlists(network.pairs.rows),
      holds(network.pairs.cols) {
  for (int32_t node = 0; node < network.root(); ++node) {
    const int64_t slack = network.high[node] - network.low[node];
    room[node] = network.on_row_side(node) ? Room{0, slack} : Room{slack, 0};
  }
  int64_t offers = 0;
  int32_t longest = 0;
  for (int32_t row = 0; row < network.pairs.rows; ++row) {
    const int32_t size = network.pairs.row(row).size;
    longest = std::max(longest, size);
    offers += shortlists[row].capacity = std::min<int64_t>(size, network.high[row] + kOpenOffers);
  }
  values_.resize(longest);
  offer_store_.reset(new Offer[offers]);
  Offer* next = offer_store_.get();
  for (Shortlist& list : shortlists) {
    list.offers = next;
    next += list.capacity;
  }
  const auto slots = network.column_slots(1);
  hold_store_.reset(new Hold[slots.back()]);
  for (int32_t col = 0; col < network.pairs.cols; ++col) {
    holds[col].slots = &hold_store_[slots[col]];
  }
}

void Market::refresh(int32_t row) {
  const RowPairs pairs = network.pairs.row(row);
  Shortlist& list = shortlists[row];
  interrupt.tick(pairs.size + 1);
  for (int32_t at = 0; at < pairs.size; ++at) {
    values_[at] = pairs.costs[at] + col_price[pairs.column(at)];
  }
  for (const Offer& offer : list.taken()) values_[offer.at] = kInfinity;

  const size_t wanted = list.capacity - list.used;
  double cutoff = kInfinity;
  const auto trim = [&] {
    if (candidates_.size() <= wanted) return;
    std::ranges::nth_element(candidates_, candidates_.begin() + wanted, {}, &Candidate::value);
    cutoff = candidates_[wanted].value;
    candidates_.resize(wanted);
  };
  candidates_.clear();
  // Each row starts somewhere else, so that rows with equal costs list different columns.
  int32_t at = (uint64_t{uint32_t(row) * 2654435761u} * pairs.size) >> 32;
  for (int32_t step = 0; step < pairs.size; ++step, ++at) {
    if (at == pairs.size) at = 0;
    if (values_[at] >= cutoff) continue;
    candidates_.push_back({values_[at], at});
    if (candidates_.size() > 2 * wanted) trim();
  }
  trim();
  list.threshold = cutoff;
  list.size = list.used;
  for (const Candidate& each : candidates_) {
    list.offers[list.size++] = {pairs.costs[each.at], pairs.column(each.at), each.at};
  }
}

void Market::take(int32_t row, const Offer& offer) {
  Shortlist& list = shortlists[row];
  int32_t slot = list.used;
  while (slot < list.size && list.offers[slot].at != offer.at) ++slot;
  if (slot == list.capacity) {
    list.threshold = std::min(list.threshold, value(list.offers[--slot]));
  } else if (slot == list.size) {
    ++list.size;
  }
  list.offers[slot] = offer;
  std::swap(list.offers[slot], list.offers[list.used++]);
}

void Market::release(int32_t row, int32_t at) {
  Shortlist& list = shortlists[row];
  int32_t slot = --list.used;
  while (list.offers[slot].at != at) --slot;
  std::swap(list.offers[slot], list.offers[list.used]);
}

}  // namespace allotter::flow
