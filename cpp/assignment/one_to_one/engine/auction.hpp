// The auction (Bertsekas, 1988), one phase at a time. It only brings prices near the optimum:
// nothing exact rests on it.
//
// It departs from the textbook where the sides are unequal. In place of reverse bids, which would
// lower prices, the floor rises and takes the cheapest columns out of play, and the rest level
// rises and wakes the rows that lose least by it.
#pragma once

#include <algorithm>
#include <vector>

#include "assignment/one_to_one/engine/heap.hpp"
#include "assignment/one_to_one/engine/market.hpp"
#include "assignment/one_to_one/numbers.hpp"
#include "runtime/interrupt.hpp"
#include "runtime/prefetch.hpp"

namespace allotter::one_to_one {

template <class Rows>
class Auction {
 public:
  Auction(Rows& rows, Market& market, Interrupt& interrupt)
      : rows_(rows), market_(market), interrupt_(interrupt), bids_on_trust_(market.rows) {}

  // Frees every row.
  void open() {
    Market& m = market_;
    cheapest_cols_.clear();
    lightest_sleepers_.clear();
    winners_.clear();
    idle_cols_ = idle_rows_ = 0;
    for (int col = 0; col < m.cols; ++col) {
      const bool idle = m.price[col] <= m.floor;
      m.owner[col] = idle ? kIdle : kFree;
      idle_cols_ += idle;
      if (!idle && m.has_floor()) cheapest_cols_.push(m.price[col], col);
    }
    std::fill(m.held.begin(), m.held.end(), kFree);
    waiting_.resize(m.rows);
    for (int row = 0; row < m.rows; ++row) waiting_[row] = row;
    balance();
  }

  // Takes bids until at most `stragglers` rows are free. False if `budget` work was not enough.
  bool run(double epsilon, int stragglers, double budget) {
    epsilon_ = epsilon;
    largest_raise_ = std::max(largest_raise_, kLargestRaise * epsilon);
    const double end = work() + budget;
    while (std::ssize(waiting_) > stragglers) {
      if (work() > end) return false;
      bidders_.swap(waiting_);
      waiting_.clear();
      take_bids();
      balance();
      if (winners_.size() > kWinsKeptPerRow * market_.held.size()) keep_last_wins();
    }
    return true;
  }

  // Leaves the market as the exact methods expect it. Returns the rows that are not free, by the
  // time of their last bid.
  const std::vector<int>& close() {
    for (int& owner : market_.owner) owner = std::max(owner, kFree);
    market_.lift_prices_to_floor();
    keep_last_wins();
    return winners_;
  }

 private:
  // In epsilons. A row with no second choice must not lift a price so high that rounding swamps the
  // costs.
  static constexpr double kLargestRaise = 256;
  // Only each row's last win is needed. Keeping more takes memory, and keeping fewer takes sweeps.
  static constexpr size_t kWinsKeptPerRow = 8;
  // In epsilons. A bid that is off by no more than this is about as good as any other.
  static constexpr double kStaleBy = 2;
  // The prices of so many stay in the second-level cache.
  static constexpr int kCachedCols = 1 << 17;
  // Rows. A larger batch keeps more threads busy, and its rows wait for longer.
  static constexpr size_t kScanBatch = 16;
  // Nearby prices tend to rise together, so a list is often right long after its bound is stale.
  // A row joins the next batch well before it must stop, so that even a lone bidder fills batches.
  static constexpr int kScanDue = 8, kBidsOnTrust = 20;

  int64_t work() const { return bids_ + rows_.work(); }

  void take_bids() {
    const size_t count = bidders_.size();
    for (size_t k = 0; k < count; ++k) {
      if (k + kPlaceAhead < count) rows_.prefetch_place(bidders_[k + kPlaceAhead]);
      if (k + kListAhead < count) rows_.prefetch_row(bidders_[k + kListAhead]);
      if (Rows::kComplete && market_.cols > kCachedCols && k + kPricesAhead < count) {
        rows_.for_each(bidders_[k + kPricesAhead],
                       [&](int col, double) { __builtin_prefetch(&market_.price[col]); });
        __builtin_prefetch(&market_.held[bidders_[k + kPricesAhead]]);
        __builtin_prefetch(&market_.paid[bidders_[k + kPricesAhead]]);
      }
      if (!bid(bidders_[k])) stale_.push_back(bidders_[k]);
      if (due_.size() >= kScanBatch) rescan_and_bid();
      interrupt_.tick(rows_.list_length());
    }
    bids_ += count;
    if (!stale_.empty()) rescan_and_bid();
  }

  // Rows are scanned in batches of a fixed size, so that the thread count changes nothing.
  void rescan_and_bid() {
    if constexpr (!Rows::kComplete) {
      if (market_.floor > lifted_to_) market_.lift_prices_to_floor();
      lifted_to_ = market_.floor;
      rows_.refresh(due_, market_.price.data());
      for (const int row : due_) bids_on_trust_[row] = 0;
      due_.clear();
      for (const int row : stale_) {
        if (!bid(row)) waiting_.push_back(row);
      }
      stale_.clear();
    }
  }

  // False if the row's list is too stale to bid from.
  bool bid(int row) {
    Market& m = market_;
    const Offer offer = rows_.best_offer(row, m.price.data(), m.floor);
    double bound = rows_.bound(row);
    if constexpr (!Rows::kComplete) {
      if (std::min(offer.best, m.rest) > bound + kStaleBy * epsilon_) {
        uint8_t& trusted = bids_on_trust_[row];
        if (offer.best > kLargestMagnitude) {
          if (trusted < kScanDue) due_.push_back(row);
          trusted = kBidsOnTrust;
          return false;
        }
        if (++trusted == kScanDue) due_.push_back(row);
        if (trusted > kBidsOnTrust) return false;
        bound = offer.best + kStaleBy * epsilon_;
      }
    }
    winners_.push_back(row);
    if (offer.best >= m.rest) {
      m.held[row] = kIdle;
      ++idle_rows_;
      lightest_sleepers_.push(std::max(std::min(offer.best, bound), m.rest) + epsilon_, row);
      return true;
    }
    const double lead = std::min(std::min(offer.second, bound), m.rest) - offer.best;
    double& price = m.price[offer.col];
    price = std::max(price, m.floor) + std::min((lead > 0 ? lead : 0), largest_raise_) + epsilon_;
    const int loser = m.owner[offer.col];
    m.place(row, offer.col, offer.cost);
    if (loser >= 0) {
      evict(loser);
      if (bidders_.size() < kPlaceAhead)
        rows_.prefetch_row(loser);  // its turn is too near for take_bids
    } else if (loser == kIdle) {
      --idle_cols_;
      cheapest_cols_.push(price, offer.col);
    }
    return true;
  }

  void evict(int row) {
    market_.held[row] = kFree;
    waiting_.push_back(row);
  }

  // Restores the counts under which, once no row is free, no column is free either.
  void balance() {
    Market& m = market_;
    if (!m.has_toll()) {
      while (idle_cols_ < m.cols - m.pairs) {
        m.floor = std::max(m.floor, cheapest_price());
        set_cheapest_aside();
      }
      while (idle_rows_ > m.rows - m.pairs) {
        m.rest = std::max(m.rest, lightest_sleepers_.top().key);
        wake_lightest();
      }
      return;
    }
    while (idle_cols_ - idle_rows_ < m.cols - m.rows) {
      const double to_col = cheapest_price() - m.floor;
      const double to_row = idle_rows_ ? lightest_sleepers_.top().key - m.rest : kInfinity;
      m.floor += std::max(0.0, std::min(to_col, to_row));
      m.rest = m.floor + m.toll;
      to_col <= to_row ? set_cheapest_aside() : wake_lightest();
    }
  }

  // Keys are old prices, so lower bounds: they are brought up to date as they reach the top.
  double cheapest_price() {
    while (!cheapest_cols_.empty()) {
      const auto [key, col] = cheapest_cols_.top();
      if (key >= market_.price[col]) return key;
      cheapest_cols_.replace_top({market_.price[col], col});
    }
    return kInfinity;
  }

  void set_cheapest_aside() {
    int& owner = market_.owner[cheapest_cols_.pop().item];
    if (owner >= 0) evict(owner);
    owner = kIdle;
    ++idle_cols_;
  }

  void wake_lightest() {
    evict(lightest_sleepers_.pop().item);
    --idle_rows_;
  }

  void keep_last_wins() {
    std::vector<char> seen(market_.rows);
    auto kept = winners_.end();
    for (auto win = winners_.end(); win != winners_.begin();) {
      const int row = *--win;
      if (!seen[row] && market_.held[row] != kFree) *--kept = row;
      seen[row] = true;
    }
    winners_.erase(winners_.begin(), kept);
  }

  Rows& rows_;
  Market& market_;
  Interrupt& interrupt_;
  double epsilon_ = 0;
  double largest_raise_ = 0;
  double lifted_to_ = -kInfinity;
  int idle_cols_ = 0;
  int idle_rows_ = 0;
  int64_t bids_ = 0;
  std::vector<uint8_t> bids_on_trust_;
  std::vector<int> waiting_, bidders_, winners_;
  std::vector<int> due_;       // for a scan
  std::vector<int> stale_;     // of those, the rows that cannot bid until then
  MinHeap cheapest_cols_;      // the columns in play, by price
  MinHeap lightest_sleepers_;  // the resting rows, by the rest level that wakes them
};

}  // namespace allotter::one_to_one
