! A spectrum in transverse momentum, from Fortran 2008.
!
!   gfortran spectrum.f90 $(pkg-config --libs gluonscan) -o spectrum

! The functions of gluonscan.h that the program below uses. The others are declared in the same way.
module gluonscan
  use, intrinsic :: iso_c_binding
  implicit none

  interface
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

    integer(c_int) function gluonscan_compute(scan, threads, progress, context, results) bind(c)
      import
      type(c_ptr), value :: scan, context
      integer(c_int), value :: threads
      type(c_funptr), value :: progress
      type(c_ptr), intent(out) :: results
    end function

    integer(c_int) function gluonscan_results_values(results, name, values, count) bind(c)
      import
      type(c_ptr), value :: results
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: values
      integer(c_size_t), intent(out) :: count
    end function

    integer(c_int) function gluonscan_results_status(results, method, status, count) bind(c)
      import
      type(c_ptr), value :: results
      character(kind=c_char), intent(in) :: method(*)
      type(c_ptr), intent(out) :: status
      integer(c_size_t), intent(out) :: count
    end function

    subroutine gluonscan_results_free(results) bind(c)
      import
      type(c_ptr), value :: results
    end subroutine

    subroutine gluonscan_scan_free(scan) bind(c)
      import
      type(c_ptr), value :: scan
    end subroutine

    type(c_ptr) function gluonscan_last_error() bind(c)
      import
    end function

    integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  ! Stops with the library's message, unless the code is 0.
  subroutine check(code)
    use, intrinsic :: iso_fortran_env, only: error_unit
    integer(c_int), intent(in) :: code
    character(kind=c_char), pointer :: message(:)

    if (code == 0) return
    call c_f_pointer(gluonscan_last_error(), message, [strlen(gluonscan_last_error())])
    write (error_unit, '(*(a))') 'gluonscan: ', message
    error stop 1
  end subroutine
end module

program spectrum
  use gluonscan
  implicit none
  character(kind=c_char), parameter :: nul = c_null_char ! It ends a text in C.
  real(c_double), parameter :: kappa(*) = [1, 2, 3]
  real(c_double), pointer :: values(:), errors(:)
  integer(c_signed_char), pointer :: status(:)
  type(c_ptr) :: scan, results, first
  integer(c_size_t) :: count, i

  call check(gluonscan_scan_new(nul, scan))
  call check(gluonscan_scan_set(scan, 'observable'//nul, 'kt'//nul))
  call check(gluonscan_scan_set(scan, 'n0L'//nul, '5'//nul))
  call check(gluonscan_scan_set(scan, 'x'//nul, '1'//nul))
  call check(gluonscan_scan_set_numbers(scan, 'kappa'//nul, kappa, size(kappa, kind=c_size_t)))
  call check(gluonscan_compute(scan, 1, c_null_funptr, c_null_ptr, results))

  call check(gluonscan_results_values(results, 'full'//nul, first, count))
  call c_f_pointer(first, values, [count])
  call check(gluonscan_results_values(results, 'full_error'//nul, first, count))
  call c_f_pointer(first, errors, [count])
  call check(gluonscan_results_status(results, 'full'//nul, first, count))
  call c_f_pointer(first, status, [count])
  do i = 1, count
    print '(f4.1, es25.16, es9.1, i2)', kappa(i), values(i), errors(i), status(i)
  end do

  call gluonscan_results_free(results)
  call gluonscan_scan_free(scan)
end program
