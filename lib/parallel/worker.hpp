#pragma once

#include "parallel/job.hpp"

namespace gluonscan {

/// What every rank does, the master too: it reports, and carries out the assignment that it gets
/// in `exchange`, until that is empty. `must_stop` is asked at the job's checkpoints, but not more
/// often than is useful.
void work_for_master(const Job& job, const std::function<Assignment(Report)>& exchange,
                     const std::function<bool()>& must_stop);

} // namespace gluonscan
