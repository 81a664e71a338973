"""From databases and measurements to a posterior. docs/fit.md describes the method.

`scans` opens the databases, `matching` finds the curve of each measured series, `bins` averages it
over the series' bins, `emulator` interpolates that between the nodes of the varied keys,
`likelihood` has the chi^2, and `posterior` finds its minimum and samples it. `assumptions` and
`edges` warn of what the user should know. `fit` joins them.
"""
