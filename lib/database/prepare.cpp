#include "database/prepare.hpp"

#include "database/database.hpp"
#include "database/kept_inputs.hpp"
#include "database/outdated.hpp"
#include "database/subtask_log.hpp"
#include "scan/combine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>

namespace gluonscan {
namespace {

using std::uint64_t;

constexpr const char* overwrite_advice = ". Choose another output, or replace it with --overwrite";

/// What entries are worth at other tolerances.
class Reassessment {
public:
  Reassessment(const Scan& computed, const Scan& wanted)
      : computed_(computed), wanted_(wanted), outputs_(outputs_of(wanted)),
        is_tighter_(std::ranges::any_of(outputs_, [&](const Output& output) {
          return !output.tolerance.empty() &&
                 wanted.tolerance_of(output.tolerance) < computed.tolerance_of(output.tolerance);
        })) {}

  /// An entry that isn't good enough stays until it is redone.
  Entry operator()(Entry entry) const {
    if (entry.status == Status::pending || entry.status == Status::failed) {
      return {};
    }
    if (!is_tighter_ && (entry.settled || entry.status == Status::done)) {
      entry.settled = true;
      return entry;
    }
    if (entry.status == Status::imprecise && entry.meets(computed_, outputs_)) {
      return {}; // It is flagged for a cause that its errors don't show.
    }
    entry.settled = entry.meets(wanted_, outputs_);
    entry.status = entry.settled ? Status::done : Status::imprecise;
    return entry;
  }

private:
  const Scan& computed_;
  const Scan& wanted_;
  std::vector<Output> outputs_;
  bool is_tighter_;
};

bool is_better(const Entry& a, const Entry& b) {
  return a.status != Status::pending &&
         (b.status == Status::pending ||
          (a.settled != b.settled ? a.settled : a.error() < b.error()));
}

/// A database whose results pass into a larger one.
class Source {
public:
  Source(const Database& database, const Scan& whole)
      : database_(database), map_(whole, database.scan()), whole_(whole),
        reassess_(database.scan(), whole) {}

  void improve(TaskResult& result, uint64_t first_point) {
    const size_t methods = whole_.methods.size();
    const Layout& layout = database_.layout();
    for (size_t i = 0; i * methods < result.entries.size(); ++i) {
      const auto point = map_.point_in_part(first_point + i);
      if (!point) {
        continue;
      }
      const uint64_t task = layout.task_of(*point);
      const TaskResult& old = stored(task);
      const size_t first = (*point - layout.first_point(task)) * database_.scan().methods.size();
      for (size_t method = 0; method < methods; ++method) {
        const auto old_method = map_.method_in_part(method);
        const Entry offer = old_method ? reassess_(old.entries[first + *old_method]) : Entry{};
        if (Entry& entry = result.entries[i * methods + method]; is_better(offer, entry)) {
          entry = offer;
          const bool flagged = offer.status == Status::imprecise && only_flags(old.reason);
          result.reason = flagged ? old.reason : result.reason;
        }
      }
    }
  }

private:
  /// The points mostly come in order, so a few pieces of the file are enough to keep.
  const TaskResult& stored(uint64_t task) {
    const uint64_t piece = std::max<uint64_t>(1, tasks_per_piece(database_.layout()) / 16);
    const uint64_t first = task / piece * piece;
    if (!pieces_.contains(first)) {
      if (pieces_.size() >= 16) {
        pieces_.clear();
      }
      pieces_[first] = database_.read(first, std::min(piece, database_.layout().tasks() - first));
    }
    return pieces_[first][task - first].result;
  }

  const Database& database_;
  PointMap map_;
  const Scan& whole_;
  Reassessment reassess_;
  std::map<uint64_t, std::vector<Database::Stored>> pieces_;
};

void inherit(const std::string& path, const Plan& plan, std::list<Source>& sources) {
  Database target(path, Database::Access::write);
  const Layout& layout = plan.layout();
  for (uint64_t first = 0; first < layout.tasks();) {
    std::vector<TaskResult> results;
    for (uint64_t task = first; task < std::min(layout.tasks(), first + tasks_per_piece(layout));
         ++task) {
      results.push_back(plan.blank(task));
      for (Source& source : sources) {
        source.improve(results.back(), layout.first_point(task));
      }
    }
    target.write_inherited(first, results);
    first += results.size();
  }
  target.close();
}

void rebuild(const OutputFile& output, const Plan& plan, const std::list<Database>& databases) {
  std::list<Source> sources;
  for (const Database& database : databases) {
    if (const auto why = why_outdated(database)) {
      output.warn(*why + ": its values are left out, for run to compute them again");
    } else {
      sources.emplace_back(database, plan.scan());
    }
  }
  output.replace(database_bytes(plan.scan(), plan.layout()), [&](const std::string& path) {
    create_database(path, plan.scan(), plan.layout(), !sources.empty());
    if (!sources.empty()) {
      inherit(path, plan, sources);
    }
  });
  SubtaskLog::discard(output);
}

void open_output(std::list<Database>& databases, const OutputFile& output) {
  try {
    databases.emplace_back(output.path(), Database::Access::read);
  } catch (const InputError& error) {
    throw InputError(error.what() + std::string(overwrite_advice));
  }
}

/// A database keeps the text of every scan that went into it.
Scan unite_with_history(const Scan& old_scan, const Scan& new_scan, Tolerances tolerances) {
  Scan united = unite(old_scan, new_scan, tolerances);
  const bool is_known = old_scan.typed.find(new_scan.typed) != std::string::npos;
  united.typed = is_known ? old_scan.typed : old_scan.typed + "# joined with\n" + new_scan.typed;
  return united;
}

} // namespace

std::string prepare_database(const OutputFile& output, const Plan& plan, bool overwrite) {
  std::list<Database> sources;
  if (overwrite || !output.exists()) {
    rebuild(output, plan, sources);
    return "";
  }
  open_output(sources, output);
  const Scan& old_scan = sources.front().scan();
  if (const auto difference = find_difference(old_scan, plan.scan(), SingleChoices::differ)) {
    throw InputError(
        fmt::format("{} holds other physics: {}{}", output.path(), *difference, overwrite_advice));
  }
  const Plan grown = outline_of(unite_with_history(old_scan, plan.scan(), Tolerances::tighter));
  if (is_same_scan(grown.scan(), old_scan) && grown.layout() == sources.front().layout()) {
    if (why_outdated(sources.front())) {
      rebuild(output, grown, sources);
    }
    return "resuming " + output.path();
  }
  rebuild(output, grown, sources);
  return fmt::format("growing {} to {} points, at {}", output.path(), grown.layout().points,
                     describe_tolerances(grown.scan()));
}

void merge_databases(const OutputFile& output, std::vector<std::string> inputs, bool overwrite) {
  std::list<Database> sources;
  for (const std::string& input : inputs) {
    sources.emplace_back(input, Database::Access::read);
  }
  const size_t named = inputs.size();
  if (output.exists() && !overwrite) {
    open_output(sources, output);
    inputs.push_back(output.path());
  }
  Scan united = sources.front().scan();
  auto name = inputs.begin();
  for (const Database& source : sources) {
    // An output that happens to exist gains no axis unasked.
    const bool is_named = static_cast<size_t>(name - inputs.begin()) < named;
    const auto single = is_named ? SingleChoices::join : SingleChoices::differ;
    if (const auto difference = find_difference(united, source.scan(), single)) {
      throw InputError(fmt::format("{} holds other physics than {}: {}{}", inputs[0], *name,
                                   *difference, *name == output.path() ? overwrite_advice : ""));
    }
    if (const auto choice = find_difference(united, source.scan(), SingleChoices::differ)) {
      try { // Not every two choices can stand on one axis.
        outline_of(unite_with_history(united, source.scan(), Tolerances::looser));
      } catch (const InputError& error) {
        throw InputError(fmt::format("{} holds other physics than {}: {}, but {}", inputs[0], *name,
                                     *choice, error.what()));
      }
    }
    united = unite_with_history(united, source.scan(), Tolerances::looser);
    ++name;
  }
  rebuild(output, outline_of(std::move(united)), sources);
}

} // namespace gluonscan
