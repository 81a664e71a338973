! gluonscan for Fortran 2008: all functions of gluonscan.h, which describes each.
!
! It is installed as source, as each compiler has its own kind of .mod file. Compile it with your
! program, or put  include 'gluonscan/gluonscan.f90'  at the top of one of your files.
!
! A table, a scan, results and a grid are each a type(c_ptr). A text that goes in must end in
! c_null_char, and gluonscan_string reads one that comes out. The functions named gluonscan_grid_
! are in libgluonscan_grid, and the others in libgluonscan. Link only those that you call.
module gluonscan
  use, intrinsic :: iso_c_binding
  implicit none

  enum, bind(c) ! How a call ended.
    enumerator :: GLUONSCAN_OK = 0, GLUONSCAN_INPUT_ERROR = 1, GLUONSCAN_RANGE_ERROR = 2
    enumerator :: GLUONSCAN_CANCELLED = 3, GLUONSCAN_FAILURE = 4
  end enum

  enum, bind(c) ! How far a value can be trusted.
    enumerator :: GLUONSCAN_PENDING = 0, GLUONSCAN_DONE = 1, GLUONSCAN_IMPRECISE = 2
    enumerator :: GLUONSCAN_FAILED = 3
  end enum

  abstract interface
    ! It returns 0 to go on, or else cancels.
    integer(c_int) function gluonscan_progress(done, total, context) bind(c)
      import
      integer(c_size_t), value :: done, total
      type(c_ptr), value :: context
    end function
  end interface

  interface
    type(c_ptr) function gluonscan_last_error() bind(c)
      import
    end function

    integer(c_int) function gluonscan_table_open(path, table) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: table
    end function

    integer(c_int) function gluonscan_table_new(header, cells, rows, columns, table) bind(c)
      import
      character(kind=c_char), intent(in) :: header(*)
      real(c_double), intent(in) :: cells(*) ! cells(columns, rows)
      integer(c_size_t), value :: rows, columns
      type(c_ptr), intent(out) :: table
    end function

    subroutine gluonscan_table_free(table) bind(c)
      import
      type(c_ptr), value :: table
    end subroutine

    integer(c_int) function gluonscan_scan_new(file, scan) bind(c)
      import
      character(kind=c_char), intent(in) :: file(*)
      type(c_ptr), intent(out) :: scan
    end function

    integer(c_int) function gluonscan_scan_set(scan, key, text) bind(c)
      import
      type(c_ptr), value :: scan
      character(kind=c_char), intent(in) :: key(*), text(*)
    end function

    integer(c_int) function gluonscan_scan_set_numbers(scan, key, numbers, count) bind(c)
      import
      type(c_ptr), value :: scan
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(in) :: numbers(*)
      integer(c_size_t), value :: count
    end function

    integer(c_int) function gluonscan_scan_set_table(scan, key, table) bind(c)
      import
      type(c_ptr), value :: scan, table
      character(kind=c_char), intent(in) :: key(*)
    end function

    subroutine gluonscan_scan_free(scan) bind(c)
      import
      type(c_ptr), value :: scan
    end subroutine

    integer(c_int) function gluonscan_compute(scan, threads, progress, context, results) bind(c)
      import
      type(c_ptr), value :: scan, context
      integer(c_int), value :: threads
      type(c_funptr), value :: progress ! c_null_funptr, or c_funloc of a gluonscan_progress
      type(c_ptr), intent(out) :: results
    end function

    integer(c_int) function gluonscan_results_values(results, name, values, count) bind(c)
      import
      type(c_ptr), value :: results
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: values ! of real(c_double)
      integer(c_size_t), intent(out) :: count
    end function

    integer(c_int) function gluonscan_results_status(results, method, status, count) bind(c)
      import
      type(c_ptr), value :: results
      character(kind=c_char), intent(in) :: method(*)
      type(c_ptr), intent(out) :: status ! of integer(c_signed_char)
      integer(c_size_t), intent(out) :: count
    end function

    integer(c_int) function gluonscan_results_text(results, name, text) bind(c)
      import
      type(c_ptr), value :: results
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: text
    end function

    subroutine gluonscan_results_free(results) bind(c)
      import
      type(c_ptr), value :: results
    end subroutine

    integer(c_int) function gluonscan_grid_open(path, dataset, grid) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*), dataset(*)
      type(c_ptr), intent(out) :: grid
    end function

    integer(c_size_t) function gluonscan_grid_dimensions(grid) bind(c)
      import
      type(c_ptr), value :: grid
    end function

    integer(c_int) function gluonscan_grid_axis(grid, axis, name, nodes, count) bind(c)
      import
      type(c_ptr), value :: grid
      integer(c_size_t), value :: axis ! from 0
      type(c_ptr), intent(out) :: name, nodes
      integer(c_size_t), intent(out) :: count
    end function

    type(c_ptr) function gluonscan_grid_label(grid, axis, node) bind(c)
      import
      type(c_ptr), value :: grid
      integer(c_size_t), value :: axis, node ! from 0
    end function

    integer(c_int) function gluonscan_grid_converged(grid) bind(c)
      import
      type(c_ptr), value :: grid
    end function

    integer(c_int) function gluonscan_grid_at(grid, point, count, value) bind(c)
      import
      type(c_ptr), value :: grid
      real(c_double), intent(in) :: point(*)
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: value
    end function

    subroutine gluonscan_grid_free(grid) bind(c)
      import
      type(c_ptr), value :: grid
    end subroutine
  end interface

contains

  ! A copy of a text that the library owns. A null pointer gives an empty one.
  function gluonscan_string(text) result(copy)
    type(c_ptr), intent(in) :: text
    character(:), allocatable :: copy
    character(kind=c_char), pointer :: letters(:)
    interface
      integer(c_size_t) function strlen(text) bind(c)
        import
        type(c_ptr), value :: text
      end function
    end interface

    copy = ''
    if (.not. c_associated(text)) return
    call c_f_pointer(text, letters, [strlen(text)])
    copy = transfer(letters, repeat(' ', size(letters)))
  end function

  ! Stops with the library's message, unless the code is GLUONSCAN_OK.
  subroutine gluonscan_check(code)
    use, intrinsic :: iso_fortran_env, only: error_unit
    integer(c_int), intent(in) :: code

    if (code == GLUONSCAN_OK) return
    write (error_unit, '(2a)') 'gluonscan: ', gluonscan_string(gluonscan_last_error())
    error stop 1
  end subroutine
end module
