#include "tables/split.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>

#include "tables/reserve.hpp"
#include "tables/word.hpp"

namespace allotter::tables {
namespace {

constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
// Bytes. No name or number is longer, so such a cell means a broken file.
constexpr int64_t kLongestCell = 1 << 20;

// The shape of the first `size` bytes, 1 to 8. `carry` is 0x80 where a digit came before them.
uint64_t shape_of_word(uint64_t word, size_t size, uint64_t& carry) {
  word &= ~uint64_t{0} >> (64 - 8 * size);
  const uint64_t up_to_nine = bytes_below(word, '9' + 1);
  const uint64_t digits = up_to_nine & ~bytes_below(word, '0');
  const uint64_t nines = (up_to_nine & ~bytes_below(word, '1')) | (digits & (digits << 8 | carry));
  carry = digits >> 56;
  return (word & ~(0xFF * (nines >> 7))) | '9' * (nines >> 7);
}

std::string with_commas(int64_t number) {
  std::string text = std::to_string(number);
  for (int at = static_cast<int>(text.size()) - 3; at > 0; at -= 3) text.insert(at, 1, ',');
  return text;
}

// Of the first table, and of the cache of short shapes: both stay in the nearest cache.
constexpr int kSlotBits = 10;

// Numbers the distinct shapes: open addressing, at most half full.
class ShapeIndex {
 public:
  ShapeIndex(std::vector<std::string>& shapes, int64_t most) : shapes_(shapes), most_(most) {
    shapes_.emplace_back();
    hashes_.push_back(0);
  }

  // Reads up to 7 bytes past the cell.
  int32_t find(const uint8_t* cell, size_t size) {
    if (size == 0) return 0;
    if (shape_.size() < size + 8) shape_.resize(size + 8);
    char* shape = shape_.data();
    uint64_t hash = size, carry = 0;
    for (size_t k = 0; k < size; k += 8) {
      const uint64_t word = shape_of_word(load(cell + k), std::min<size_t>(size - k, 8), carry);
      std::memcpy(shape + k, &word, 8);
      hash = (std::rotl(hash, 29) ^ word) * kGoldenRatio;
    }
    for (size_t slot = hash >> shift_;; slot = (slot + 1) & (slots_.size() - 1)) {
      const int32_t id = slots_[slot];
      if (id == 0) return add({shape, size}, hash);
      if (hashes_[id] == hash && shapes_[id] == std::string_view(shape, size)) return id;
    }
  }

  // The same for a cell of 1 to 7 bytes, none of them zero, with which `word` begins.
  int32_t find_short(const uint8_t* cell, size_t size, uint64_t word) {
    uint64_t carry = 0;
    const uint64_t key = shape_of_word(word, size, carry);
    auto& [known, id] = recent_[key * kGoldenRatio >> (64 - kSlotBits)];
    if (known != key) known = key, id = find(cell, size);
    return id;
  }

 private:
  int32_t add(std::string_view shape, uint64_t hash) {
    const auto id = static_cast<int32_t>(shapes_.size());
    if (id > most_) {
      throw std::invalid_argument("more than " + with_commas(most_) +
                                  " different texts, which is the limit");
    }
    shapes_.emplace_back(shape);
    hashes_.push_back(hash);
    if (2 * shapes_.size() > slots_.size()) {
      slots_.assign(2 * slots_.size(), 0);
      --shift_;
      for (int32_t earlier = 1; earlier < id; ++earlier) place(earlier);
    }
    place(id);
    return id;
  }

  void place(int32_t id) {
    size_t slot = hashes_[id] >> shift_;
    while (slots_[slot] != 0) slot = (slot + 1) & (slots_.size() - 1);
    slots_[slot] = id;
  }

  std::vector<std::string>& shapes_;
  int64_t most_;
  std::vector<uint64_t> hashes_;
  std::vector<int32_t> slots_ = std::vector<int32_t>(1 << kSlotBits);
  int shift_ = 64 - kSlotBits;  // 64 - log2(slots)
  std::string shape_;
  std::array<std::pair<uint64_t, int32_t>, 1 << kSlotBits> recent_{};
};

class Splitter {
 public:
  Splitter(std::string_view input, char separator, Capacity capacity)
      : at_(input.data()),
        end_(at_ + input.size()),
        separator_(separator),
        capacity_(capacity),
        index_(cells_.shapes, capacity.shapes) {
    for (const char c : {separator, '\r', '\n'}) ends_cell_[static_cast<uint8_t>(c)] = true;
    // Enough unless many cells are empty. Pages that stay untouched cost nothing.
    const int64_t expected = std::min<int64_t>(input.size() / 2 + 1, capacity.cells);
    reserve_large(cells_.offsets, expected + 1);
    reserve_large(cells_.shape_of, expected);
    reserve_large(cells_.text, input.size() + 8);
    cells_.offsets.push_back(0);
    cells_.text.resize(input.size() + 8);
    out_ = cells_.text.data();
  }

  Cells run(Interrupt& interrupt) {
    for (; at_ < end_; ++line_) read_row(interrupt);
    pad();
    return std::move(cells_);
  }

 private:
  // Empty cells are stored only once a filled one follows them.
  void read_row(Interrupt& interrupt) {
    uint32_t fields = 0, stored = 0;
    for (bool more = true; more;) {
      const uint8_t* cell = out_;
      const int32_t shape = read_cell();
      interrupt.tick(1);
      ++fields;
      if (out_ != cell) {
        if (fields > cells_.width || stored == 0) widen(fields);
        for (; stored + 1 < fields; ++stored) store(cell, 0);
        store(out_, shape);
        ++stored;
      }
      more = at_ < end_ && *at_ == separator_;
      if (at_ < end_ && *at_++ == '\r' && at_ < end_ && *at_ == '\n') ++at_;
    }
    if (stored == 0) return;
    if (static_cast<int64_t>(stored_.size()) == capacity_.rows)
      fail_as_too_many(capacity_.rows, "rows");
    stored_.push_back(stored);
    cells_.lines.push_back(line_);
    cells_.fields.push_back(separator_ == ' ' ? stored : fields);
  }

  // How many bytes come before the first separator, quote, space or control character.
  int plain_bytes(uint64_t word) const {
    const uint64_t separators = bytes_below(word ^ static_cast<uint8_t>(separator_) * kOnes, 1);
    return std::countr_zero(separators | bytes_below(word, '"' + 1)) / 8;
  }

  // Copies the next cell, and gives its shape. Most are short and plain: they take one word.
  int32_t read_cell() {
    if (end_ - at_ < 8 || separator_ == ' ') return read_any_cell();
    const uint64_t word = load(at_);
    const int size = plain_bytes(word);
    if (size == 8 || at_[size] != separator_) return read_any_cell();
    const uint8_t* cell = out_;
    std::memcpy(out_, &word, 8);
    at_ += size;
    out_ += size;
    return size == 0 ? 0 : index_.find_short(cell, size, word);
  }

  int32_t read_any_cell() {
    const char* at = at_;
    uint8_t* const start = out_;
    while (at < end_ && *at == ' ') ++at;
    if (at < end_ && *at == '"') at = read_quoted(at + 1);
    uint8_t* out = out_;
    for (int size = 8; size == 8 && end_ - at >= 8; at += size, out += size) {
      size = plain_bytes(load(at));
      std::memcpy(out, at, 8);
    }
    while (at < end_ && !ends_cell_[static_cast<uint8_t>(*at)]) *out++ = *at++;
    while (out > start && out[-1] == ' ') --out;
    at_ = at;
    out_ = out;
    if (out - start > kLongestCell) fail("a cell holds more than 1 MiB, which is the limit");
    return index_.find(start, out - start);
  }

  // A stray quote would swallow the rows up to the next one. That shows as a cell of several
  // lines whose closing quote has text after it.
  const char* read_quoted(const char* at) {
    bool several_lines = false;
    for (;; ++at) {
      if (at == end_) fail("a quotation mark is never closed");
      if (*at == '"' && (++at == end_ || *at != '"')) break;
      several_lines |= *at == '\n' || *at == '\r';
      *out_++ = *at;
    }
    const char* next = std::find_if(at, end_, [](char c) { return c != ' '; });
    if (several_lines && next < end_ && !ends_cell_[static_cast<uint8_t>(*next)]) {
      fail("a quotation mark is not closed where its cell ends");
    }
    return at;
  }

  void store(const uint8_t* cell_end, int32_t shape) {
    cells_.offsets.push_back(static_cast<uint32_t>(cell_end - cells_.text.data()));
    cells_.shape_of.push_back(shape);
  }

  void widen(int64_t width) {
    cells_.width = std::max(cells_.width, width);
    if (width > capacity_.cols) fail_as_too_many(capacity_.cols, "columns");
    if (cells_.width > capacity_.cells / static_cast<int64_t>(stored_.size() + 1)) {
      fail_as_too_many(capacity_.cells, "cells");
    }
  }

  // In place and from the back: a cell never moves toward the front.
  void pad() {
    size_t from = cells_.shape_of.size(), to = stored_.size() * cells_.width;
    cells_.shape_of.resize(to);
    cells_.offsets.resize(to + 1);
    for (size_t row = stored_.size(); from != to;) {
      const uint32_t stored = stored_[--row];
      for (int64_t col = cells_.width; col-- > 0; --to) {
        cells_.offsets[to] = cells_.offsets[from];
        cells_.shape_of[to - 1] = col < stored ? cells_.shape_of[--from] : 0;
      }
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw std::invalid_argument("row " + std::to_string(line_) + ": " + cause);
  }

  [[noreturn]] void fail_as_too_many(int64_t most, const char* what) const {
    fail("the table has more than " + with_commas(most) + " " + what + ", which is the limit");
  }

  const char* at_;
  const char* end_;
  char separator_;
  Capacity capacity_;
  Cells cells_;
  ShapeIndex index_;
  uint8_t* out_ = nullptr;  // never ahead of `at_`, so the text cannot outgrow the input
  uint32_t line_ = 1;
  std::vector<uint32_t> stored_;  // by row
  std::array<bool, 256> ends_cell_{};
};

}  // namespace

Cells split(std::string_view input, char separator, Capacity capacity, Interrupt& interrupt) {
  return Splitter(input, separator, capacity).run(interrupt);
}

}  // namespace allotter::tables
