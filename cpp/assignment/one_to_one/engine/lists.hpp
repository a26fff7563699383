// The part of `Rows` (see market.hpp) that all short lists share, wherever their costs come from.
#pragma once

#include <memory>

#include "assignment/one_to_one/engine/best_two.hpp"
#include "assignment/one_to_one/engine/market.hpp"
#include "assignment/one_to_one/shortlist.hpp"

namespace allotter::one_to_one {

class Lists {
 public:
  static constexpr bool kComplete = false;

  explicit Lists(int rows) : lists_(new Shortlist[rows]) {}

  double bound(int row) const { return lists_[row].bound; }

  template <class Visit>
  void for_each(int row, Visit&& visit) const {
    const Shortlist& list = lists_[row];
    for (int k = 0; k < list.length; ++k) visit(list.col[k], list.cost[k]);
  }

  Offer best_offer(int row, const double* price, double floor) const {
    const Shortlist& list = lists_[row];
    BestTwo found(floor);
#pragma GCC unroll 16
    for (int k = 0; k < kListLength; k += 2) {
      found.add(BestTwo::Pair{list.cost[k], list.cost[k + 1]},
                BestTwo::Pair{price[list.col[k]], price[list.col[k + 1]]});
    }
    return {list.col[found.place()], list.cost[found.place()], found.best(), found.second()};
  }

  void prefetch_place(int) const {}

  void prefetch_row(int row) const {
    const char* list = reinterpret_cast<const char*>(&lists_[row]);
    for (size_t line = 0; line < sizeof(Shortlist); line += 64) __builtin_prefetch(list + line);
  }

  static int64_t list_length() { return kListLength; }

 protected:
  std::unique_ptr<Shortlist[]> lists_;
};

}  // namespace allotter::one_to_one
