#include "text/words.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>

namespace allotter::text {
namespace {

// 0x1A ends the text files of DOS.
bool is_space(char c) { return (c == ' ') | (static_cast<uint8_t>(c - '\t') < 5) | (c == 0x1A); }

bool is_line_end(char c) { return (c == '\n') | (c == '\r'); }

// Moves `at` past the next word. The word is empty at the end of the text.
std::string_view next_word(std::string_view text, size_t& at) {
  while (at < text.size() && is_space(text[at])) ++at;
  const size_t start = at;
  while (at < text.size() && !is_space(text[at])) ++at;
  return {text.data() + start, at - start};
}

int64_t to_integer(std::string_view word) {
  const bool negative = word[0] == '-';
  word.remove_prefix(negative | (word[0] == '+'));
  while (word.size() > 19 && word[0] == '0') word.remove_prefix(1);
  if (word.empty() || word.size() > 19) return kNoInteger;
  uint64_t magnitude = 0;  // 19 digits stay under 2**64
  for (const char c : word) {
    const auto digit = static_cast<uint8_t>(c - '0');
    if (digit > 9) return kNoInteger;
    magnitude = 10 * magnitude + digit;
  }
  if (magnitude >> 63) return kNoInteger;
  return negative ? -static_cast<int64_t>(magnitude) : static_cast<int64_t>(magnitude);
}

double to_real(std::string_view word) {
  constexpr double kNoReal = std::numeric_limits<double>::quiet_NaN();
  if (const int64_t whole = to_integer(word); whole != kNoInteger) return whole;
  if (word.find_first_not_of("0123456789+-.eE") != word.npos) return kNoReal;
  const std::string terminated(word);
  char* end = nullptr;
  const double value = std::strtod(terminated.c_str(), &end);
  return *end == '\0' && std::isfinite(value) ? value : kNoReal;
}

template <auto convert>
auto read_words(std::string_view text, Interrupt& interrupt) {
  std::vector<decltype(convert(text))> values(count_words(text));
  size_t at = 0;
  for (auto& value : values) {
    value = convert(next_word(text, at));
    interrupt.tick(1);
  }
  return values;
}

}  // namespace

// Counts the steps from a space to a word, without branches so that the loop is vectorised.
int64_t count_words(std::string_view text) {
  if (text.empty()) return 0;
  int32_t count = !is_space(text[0]);
  for (size_t at = 1; at < text.size(); ++at) count += is_space(text[at - 1]) > is_space(text[at]);
  return count;
}

Lines index_lines(std::string_view text, Interrupt& interrupt) {
  Lines lines;
  int64_t words = 0;
  for (auto at = text.begin(); at != text.end();) {
    int64_t indent = 0;
    for (; at != text.end() && is_space(*at); ++at) {
      indent = is_line_end(*at) ? 0 : *at == '\t' ? (indent | 7) + 1 : indent + 1;
    }
    if (at == text.end()) break;
    const auto end = std::find_if(at, text.end(), is_line_end);
    lines.first_word.push_back(words);
    lines.offset.push_back(at - text.begin());
    lines.indent.push_back(std::min<int64_t>(indent, std::numeric_limits<int32_t>::max()));
    words += count_words({at, end});
    interrupt.tick(end - at);
    at = end;
  }
  lines.first_word.push_back(words);
  return lines;
}

std::vector<int64_t> read_integers(std::string_view text, Interrupt& interrupt) {
  return read_words<to_integer>(text, interrupt);
}

std::vector<double> read_reals(std::string_view text, Interrupt& interrupt) {
  return read_words<to_real>(text, interrupt);
}

std::string_view word_after(std::string_view text, size_t offset, int64_t skipped) {
  offset = std::min(offset, text.size());
  for (; skipped > 0 && offset < text.size(); --skipped) next_word(text, offset);
  return next_word(text, offset);
}

}  // namespace allotter::text
