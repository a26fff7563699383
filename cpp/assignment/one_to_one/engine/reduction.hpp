// Augmenting row reduction (Jonker and Volgenant, 1987): a row takes its best column, and prices it
// level with its second best. Unlike in an auction every placed row stays content, and each step
// has the row's own scale. Unlike in theirs, a row that loses its column waits for the next round.
#pragma once

#include <algorithm>
#include <vector>

#include "assignment/one_to_one/engine/market.hpp"
#include "runtime/interrupt.hpp"

namespace allotter::one_to_one {

// Gives the rows that are still free. No bid raises a price by more than `largest_raise`, which
// keeps a filler out of the prices. `settle_tie(row)` tells whether it has placed a row that has
// nothing to bid.
template <class Rows, class SettleTie>
std::vector<int> reduce_rows(Rows& rows, Market& m, std::vector<int> waiting, double largest_raise,
                             SettleTie&& settle_tie, Interrupt& interrupt) {
  // Each round places fewer rows than the last, and once it places hardly any, paths are cheaper.
  constexpr int kMostRounds = 16;
  constexpr double kStalled = 0.92;
  // A price far above the costs in use would take bits from floats.
  constexpr double kRaisePerCost = 64;
  std::vector<int> losers;
  for (int round = 0; round < kMostRounds && !waiting.empty(); ++round) {
    for (const int row : waiting) {
      interrupt.tick(rows.list_length());
      Offer offer = rows.best_offer(row, m.price.data(), m.floor);
      if constexpr (!Rows::kComplete) {
        if (std::min(offer.best, m.rest) > rows.bound(row)) {
          rows.refresh({&row, 1}, m.price.data());
          offer = rows.best_offer(row, m.price.data(), m.floor);
        }
      }
      const double next = std::min({offer.second, rows.bound(row), m.rest});
      if (!(offer.best < next)) {
        if (!settle_tie(row)) losers.push_back(row);
        continue;
      }
      const double sharp = m.rounding > 0 ? kRaisePerCost * std::abs(offer.cost) : kInfinity;
      m.price[offer.col] += std::min({next - offer.best, largest_raise, sharp});
      if (const int loser = m.owner[offer.col]; loser != kFree) {
        m.release(loser);
        losers.push_back(loser);
      }
      m.place(row, offer.col, offer.cost);
    }
    std::swap(waiting, losers);
    if (round > 0 && waiting.size() > kStalled * losers.size()) break;
    losers.clear();
  }
  return waiting;
}

}  // namespace allotter::one_to_one
