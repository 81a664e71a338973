#include "commands.hpp"
#include "output.hpp"

#include <fmt/format.h>

namespace gluonscan {

int history_command(const Arguments& arguments) {
  const std::string columns = arguments.flags.empty() ? "" : arguments.flags.back().value;
  LargeFile source{arguments.files[0], field_checksum(arguments.files[0])};
  const FieldFile field = read_history(source, columns);
  for (const std::string& note : field.notes) {
    tell("note: " + note);
  }
  const FieldGrid& grid = field.grid;
  const bool has_flow = !grid.flow_x().empty();
  print(has_flow ? "tau[fm],x[fm],y[fm],T[GeV],ux,uy\n" : "tau[fm],x[fm],y[fm],T[GeV]\n");
  size_t cell = 0;
  for (const double time : grid.times()) {
    std::string rows;
    const auto end = std::back_inserter(rows);
    for (const double x : grid.xs()) {
      for (const double y : grid.ys()) {
        fmt::format_to(end, "{:.10g},{:.10g},{:.10g},{}", time, x, y, grid.temperatures()[cell]);
        if (has_flow) {
          fmt::format_to(end, ",{},{}", grid.flow_x()[cell], grid.flow_y()[cell]);
        }
        rows += '\n';
        ++cell;
      }
    }
    print(rows);
  }
  return complete;
}

} // namespace gluonscan
