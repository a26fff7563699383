#include "assignment/points/search.hpp"

#include "simd/doubles.hpp"

namespace allotter::points::ALLOTTER_TARGET {
namespace {

using namespace allotter::ALLOTTER_TARGET;

// `kDims` is 0 where it is not known until the run.
template <Metric kMetric, int kDims>
class Walk {
 public:
  Walk(const Boxes& boxes, const Query& query, Hit* hits)
      : boxes_(boxes), query_(query), hits_(hits), limit_(query.limit) {
    for (Doubles& values : values_) values = broadcast(__builtin_inf());
  }

  // Depth first, into the more promising child.
  int run(int64_t& work) {
    struct Waiting {
      double bound;
      int box;
    } stack[64];
    int depth = 0, steps = 0;
    for (stack[depth++] = {-__builtin_inf(), 0}; depth > 0;) {
      for (auto [bound, box] = stack[--depth]; bound < limit_; ++steps) {
        const Boxes::Span span = boxes_.spans[box];
        if (!span.second) {
          for (int at = span.begin; at < span.end; at += kBlock, ++steps) read_block(at, span.end);
          break;
        }
        const Waiting first{bound_of(box + 1), box + 1}, second{bound_of(span.second), span.second};
        const bool turns = second.bound == first.bound
                               ? query_.first_tie >= boxes_.spans[span.second].begin
                               : second.bound < first.bound;
        stack[depth++] = turns ? first : second;
        bound = turns ? second.bound : first.bound, box = turns ? second.box : first.box;
      }
    }
    if (query_.most == kBlock) put_in_order();
    work += int64_t{steps} * (1 + dims() / 4);
    return count_;
  }

 private:
  static constexpr bool kIsRoot = kMetric == Metric::euclidean || kMetric == Metric::arc;

  int dims() const { return kDims ? kDims : boxes_.cloud.dims; }

  static double term(double step) {
    return kMetric == Metric::cityblock ? __builtin_fabs(step) : step * step;
  }

  // No point of the box has a lower value. Lengths are differences of near numbers, so that their
  // rounding is that of the costs, however far the points lie from the origin.
  double bound_of(int box) const {
    const double* numbers =
        boxes_.numbers + box * (Boxes::kAxes + Boxes::kPerAxis * int64_t{dims()});
    const double* axis = numbers + Boxes::kAxes;
    if (boxes_.sign < 0) return numbers[Boxes::kLeast] - farthest(axis);
    double nearest = 0, sloped = 0;
    for (int k = 0; k < dims(); ++k, axis += Boxes::kPerAxis) {
      const double low = axis[Boxes::kLow] - query_.from[k], width = axis[Boxes::kWidth];
      const double slope = axis[Boxes::kSlope], near = lesser(greater(-low, 0.0), width);
      const auto at = [&](double place) { return term(low + place) + slope * place; };
      nearest += term(low + near);
      if constexpr (kMetric == Metric::sqeuclidean) {
        sloped += at(lesser(greater(-low - slope / 2, 0.0), width));
      } else if constexpr (kMetric == Metric::cityblock) {
        sloped += lesser(at(near), lesser(at(0), at(width)));
      } else {
        sloped += term(low + width / 2);
      }
    }
    const double level = (kIsRoot ? __builtin_sqrt(nearest) : nearest) + numbers[Boxes::kLeast];
    if constexpr (kIsRoot) {
      if (level >= limit_ || !(sloped > 0x1p-1000)) return level;
      sloped = along_tangent(numbers + Boxes::kAxes, __builtin_sqrt(sloped));
    }
    return greater(level, sloped + numbers[Boxes::kHeight]);
  }

  // A distance is convex, so it lies above its tangent at the box's centre, which is `away`.
  double along_tangent(const double* axis, double away) const {
    double steepness = 1 / away, sum = 0;
    if constexpr (kMetric == Metric::arc) {
      // The series of an arc in its chord has no negative term, so its first terms stay under it.
      const double x = away * away / (4 * kEarthRadius * kEarthRadius);
      const double stretch = 1 + x * (1.0 / 6 + x * (3.0 / 40 + x * (5.0 / 112 + x * 35 / 1152)));
      const double rate = 1 + x * (1.0 / 2 + x * (3.0 / 8 + x * (5.0 / 16 + x * 35 / 128)));
      steepness *= rate, sum = away * (stretch - rate);
    }
    for (int k = 0; k < dims(); ++k, axis += Boxes::kPerAxis) {
      const double low = axis[Boxes::kLow] - query_.from[k], width = axis[Boxes::kWidth];
      const double rate = steepness * (low + width / 2);
      sum += rate * low + lesser((rate + axis[Boxes::kSlope]) * width, 0.0);
    }
    return sum;
  }

  double farthest(const double* axis) const {
    double sum = 0;
    for (int k = 0; k < dims(); ++k, axis += Boxes::kPerAxis) {
      const double low = axis[Boxes::kLow] - query_.from[k];
      sum += greater(term(low), term(low + axis[Boxes::kWidth]));
    }
    if (kMetric == Metric::arc) return __builtin_sqrt(sum) * kArcPerChord;
    return kIsRoot ? __builtin_sqrt(sum) : sum;
  }

  void read_block(int first, int end) {
    constexpr int kParts = kBlock / kWidth;
    const double* block = boxes_.blocks + int64_t{first} * dims();
    Doubles sums[kParts] = {};
    for (int k = 0; k < dims(); ++k, block += kBlock) {
#pragma GCC unroll 8
      for (int part = 0; part < kParts; ++part) {
        const Doubles step = query_.from[k] - load_doubles(block + part * kWidth);
        sums[part] += kMetric == Metric::cityblock ? greater(step, -step) : step * step;
      }
    }
    double sum[kBlock];
    for (int part = 0; part < kParts; ++part) store(sum + part * kWidth, sums[part]);
    const int count = lesser(end - first, kBlock);
    unsigned hopeful = (1u << count) - 1;
    if (count == kBlock && boxes_.sign > 0) {
      hopeful = 0;
#pragma GCC unroll 8
      for (int part = 0; part < kParts; ++part) {
        const Doubles room = limit_ - load_doubles(query_.price + first + part * kWidth);
        const Doubles reach = kIsRoot ? room * greater(room, -room) : room;
        hopeful |= bits_at_most(sums[part], reach * kLeniency) << part * kWidth;
      }
    }
    for (; hopeful; hopeful &= hopeful - 1) {
      const int lane = __builtin_ctz(hopeful);
      offer(first + lane, sum[lane]);
    }
  }

  void offer(int point, double sum) {
    if constexpr (kMetric == Metric::arc) {
      sum = arc_between(query_.from, boxes_.cloud.coordinates + 3 * int64_t{point}, sum);
    }
    const double cost = boxes_.sign * (kMetric == Metric::euclidean ? __builtin_sqrt(sum) : sum);
    const double value = cost + query_.price[point];
    if (!(value < limit_)) return;
    if (query_.most == kBlock) return rank(value, cost, point);
    int place = query_.most && count_ == query_.most ? count_ - 1 : count_++;
    for (; query_.most && place > 0 && hits_[place - 1].value > value; --place) {
      hits_[place] = hits_[place - 1];
    }
    hits_[place] = {value, cost, point};
    if (count_ == query_.most) limit_ = hits_[count_ - 1].value;
  }

  // Keeps a list of kBlock in order with no branch. `hits_` is in no order until the end.
  void rank(double value, double cost, int point) {
    const double slot = count_ < kBlock ? count_++ : slots_[kRanked - 1][kWidth - 1];
    hits_[static_cast<int>(slot)] = {value, cost, point};
    Doubles values_before = broadcast(-__builtin_inf()), slots_before{};
#pragma GCC unroll 8
    for (int part = 0; part < kRanked; ++part) {
      const Doubles values = values_[part], slots = slots_[part];
      const Doubles earlier = moved_up_behind(values_before, values);
      slots_[part] = values <= value    ? slots
                     : earlier <= value ? broadcast(slot)
                                        : moved_up_behind(slots_before, slots);
      values_[part] = lesser(values, greater(earlier, broadcast(value)));
      values_before = values, slots_before = slots;
    }
    limit_ = lesser(values_[kRanked - 1][kWidth - 1], limit_);
  }

  void put_in_order() {
    Hit found[kBlock];
    for (int k = 0; k < count_; ++k)
      found[k] = hits_[static_cast<int>(slots_[k / kWidth][k % kWidth])];
    for (int k = 0; k < count_; ++k) hits_[k] = found[k];
  }

  static constexpr int kRanked = kBlock / kWidth;
  static constexpr double kArcPerChord = 1.571;     // at most: half a circle over its diameter
  static constexpr double kLeniency = 1 + 0x1p-50;  // for the rounding of a square

  const Boxes& boxes_;
  const Query query_;
  Hit* hits_;
  double limit_;
  int count_ = 0;
  Doubles values_[kRanked], slots_[kRanked] = {};
};

template <Metric kMetric, int kDims>
int walk(const Boxes& boxes, const Query& query, Hit* hits, int64_t& work) {
  return Walk<kMetric, kDims>(boxes, query, hits).run(work);
}

template <Metric kMetric>
Search by_dims(int dims) {
  return dims == 2 ? walk<kMetric, 2> : dims == 3 ? walk<kMetric, 3> : walk<kMetric, 0>;
}

Search choose_search(Metric metric, int dims) {
  if (metric == Metric::arc) return walk<Metric::arc, 3>;
  if (metric == Metric::cityblock) return by_dims<Metric::cityblock>(dims);
  if (metric == Metric::euclidean) return by_dims<Metric::euclidean>(dims);
  return by_dims<Metric::sqeuclidean>(dims);
}

}  // namespace

extern const Searches searches{choose_search};

}  // namespace allotter::points::ALLOTTER_TARGET
