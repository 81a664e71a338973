! A spectrum in transverse momentum, from Fortran 2008.
!
!   gfortran spectrum.f90 $(pkg-config --cflags --libs gluonscan) -o spectrum

include 'gluonscan/gluonscan.f90'

program spectrum
  use gluonscan, check => gluonscan_check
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
