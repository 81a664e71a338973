#pragma once

#include "input/columns.hpp"

namespace gluonscan {

/// D(z, Q): the number of hadrons per unit of z, the share that they take of a parton's momentum.
class FragmentationTable {
public:
  /// D on a grid, for a range of scales between two quark thresholds.
  struct Block {
    std::vector<double> zs;     ///< rising; two or more
    std::vector<double> scales; ///< Q in GeV, rising; one alone if D doesn't depend on it
    std::map<std::string, std::vector<double>> values; ///< by species, with z running fastest
  };

  /// The blocks hold the same species, and follow each other in Q.
  FragmentationTable(std::vector<Block> blocks, TableReport report);

  /// A smooth curve through the nodes. It is 0 outside the range of z and for a species that the
  /// table lacks. Outside the range of Q, in GeV, it keeps its value at the nearer end.
  double D(const std::string& species, double z, double Q) const;

  /// Some of "bottom", "charm", "gluon" and "quark".
  std::vector<std::string> species() const;
  /// The nodes, between which D is smooth.
  const std::vector<double>& zs() const { return zs_; }
  double z_min() const { return zs_.front(); }
  double z_max() const { return zs_.back(); }
  bool depends_on_scale() const { return blocks_[0].scales.size() > 1; }
  const TableReport& report() const { return report_; }

private:
  std::vector<Block> blocks_;
  std::vector<double> zs_;
  TableReport report_;
};

/// Reads a table of z and D(z), which may have a column Q, or a member of an LHAPDF set.
/// `header`, unless it is empty, replaces the table's own.
FragmentationTable read_fragmentation(const TableFile& file, const std::string& header = "");

} // namespace gluonscan
