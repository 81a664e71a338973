#include "raa/hadrons/lhapdf_member.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace gluonscan {
namespace {

using std::size_t;

/// A parton's species, and its share in that species' mean.
std::pair<std::string, double> species_of_particle(double number) {
  const double flavour = std::abs(number);
  if (number == 21 || number == 0) {
    return {"gluon", 1};
  }
  if (flavour == 1 || flavour == 2 || flavour == 3) {
    return {"quark", 1.0 / 6};
  }
  return {flavour == 4 ? "charm" : flavour == 5 ? "bottom" : "", 0.5};
}

/// After a line "---", a block has a line of z, a line of Q, a line of particle numbers, and a row
/// for each z and Q, with Q running fastest. Another "---" ends it.
class MemberReader {
public:
  explicit MemberReader(const TableFile& file) : name_(file.name), lines_(split(file.text, '\n')) {}

  FragmentationTable read() {
    for (auto line = next(); line != "---"; line = next()) {
      if (line.empty()) {
        refuse("this file of an LHAPDF set holds no grid: give a member, such as NAME_0000.dat");
      }
      if (line.starts_with("Format:") && unquote(line.substr(7)) != "lhagrid1") {
        refuse(
            fmt::format("the format {} can't be read, only lhagrid1", cite(trim(line.substr(7)))));
      }
    }
    std::vector<FragmentationTable::Block> blocks{read_block(next())};
    for (auto line = next(); !line.empty(); line = next()) {
      blocks.push_back(read_block(line));
      const auto& before = blocks[blocks.size() - 2];
      if (blocks.back().scales.front() < before.scales.back() ||
          !std::equal(before.values.begin(), before.values.end(), blocks.back().values.begin(),
                      blocks.back().values.end(),
                      [](auto& a, auto& b) { return a.first == b.first; })) {
        refuse("the blocks must follow each other in Q, and hold the same partons");
      }
    }
    std::vector<std::string> notes{fmt::format(
        "{} is read as an LHAPDF member with z D(z, Q), for Q from {} to {} GeV and frozen beyond. "
        "Each quark is averaged with its antiquark, and 'quark' is the mean of u, d and s",
        name_, blocks.front().scales.front(), blocks.back().scales.back())};
    return {std::move(blocks), {std::move(notes)}};
  }

private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("{}:{}: {}", name_, line_, cause));
  }

  /// The next line that holds something, or nothing at the end.
  std::string_view next() {
    while (line_ < lines_.size()) {
      const std::string_view line = trim(lines_[line_++]);
      if (!line.empty() && line[0] != '#') {
        return line;
      }
    }
    return {};
  }

  std::vector<double> numbers(std::string_view line) const {
    if (line.empty() || line == "---") {
      refuse("the block ends too early: the file is cut off, or lacks rows");
    }
    std::vector<double> found;
    for (const std::string_view word : words(line, " \t")) {
      if (!std::isfinite(found.emplace_back(cell_number(word).value_or(NAN)))) {
        refuse(line_ == lines_.size() ? "the file is cut off"
                                      : cite(word) + " is not a finite number");
      }
    }
    return found;
  }

  std::vector<double> axis(std::string_view line, std::string_view name, double most) const {
    std::vector<double> nodes = numbers(line);
    if (nodes.size() < 2 || nodes.front() < 1e-20 || nodes.back() > most ||
        std::adjacent_find(nodes.begin(), nodes.end(), std::greater_equal()) != nodes.end()) {
      refuse(fmt::format("expected rising values of {}, above 0 and up to {}", name, most));
    }
    return nodes;
  }

  FragmentationTable::Block read_block(std::string_view first_line) {
    FragmentationTable::Block block;
    block.zs = axis(first_line, "z", 1);
    block.scales = axis(next(), "Q", 1e20);
    const std::vector<double> particles = numbers(next());
    const size_t rows = block.zs.size() * block.scales.size();
    if (rows > lines_.size() - line_) {
      refuse(fmt::format("the file is cut off: this block needs {} rows", rows));
    }
    for (size_t row = 0; row < rows; ++row) {
      const std::vector<double> cells = numbers(next());
      if (cells.size() != particles.size()) {
        refuse(
            fmt::format("this row has {} numbers for {} partons", cells.size(), particles.size()));
      }
      const size_t iz = row / block.scales.size();
      for (size_t i = 0; i < cells.size(); ++i) {
        if (std::abs(cells[i]) > 1e100) {
          refuse("a value is out of range");
        }
        if (const auto [species, share] = species_of_particle(particles[i]); !species.empty()) {
          std::vector<double>& values = block.values[species];
          values.resize(rows);
          values[row % block.scales.size() * block.zs.size() + iz] +=
              share * cells[i] / block.zs[iz];
        }
      }
    }
    if (next() != "---" || block.values.empty()) {
      refuse(block.values.empty()
                 ? "the block holds no quark or gluon"
                 : "expected the --- that ends a block: the file is cut off, or has too many rows");
    }
    return block;
  }

  std::string name_;
  std::vector<std::string_view> lines_;
  size_t line_ = 0;
};

} // namespace

bool is_lhapdf(std::string_view text) {
  const auto lines = split(text.substr(0, 4096), '\n');
  return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    line = trim(line);
    return line.starts_with("PdfType:") || line.starts_with("SetDesc:") ||
           (line.starts_with("Format:") && line.find("lhagrid") != std::string_view::npos);
  });
}

FragmentationTable read_lhapdf_member(const TableFile& file) { return MemberReader(file).read(); }

} // namespace gluonscan
