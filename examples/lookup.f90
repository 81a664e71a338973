! Interpolates a database of scans/examples/grid.ini, from Fortran 2008.
!
!   gfortran lookup.f90 $(pkg-config --cflags --libs gluonscan_grid) -o lookup
!   ./lookup grid.h5

include 'gluonscan/gluonscan.f90'

program lookup
  use gluonscan, check => gluonscan_check
  implicit none
  real(c_double), parameter :: point(*) = [1.7d0, 0.3d0, 2.1d0] ! n0L, x and kappa
  real(c_double), pointer :: nodes(:)
  real(c_double) :: value
  character(4096) :: path
  type(c_ptr) :: grid, name, first
  integer(c_size_t) :: axis, count

  call get_command_argument(1, path)
  call check(gluonscan_grid_open(trim(path)//c_null_char, 'full'//c_null_char, grid))
  do axis = 0, gluonscan_grid_dimensions(grid) - 1
    call check(gluonscan_grid_axis(grid, axis, name, first, count))
    call c_f_pointer(first, nodes, [count])
    print '(a, 2es12.4)', gluonscan_string(name), nodes(1), nodes(count)
  end do
  call check(gluonscan_grid_at(grid, point, size(point, kind=c_size_t), value))
  print '(es25.16)', value
  call gluonscan_grid_free(grid)
end program
