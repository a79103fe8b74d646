// The guarded arithmetic of exported Fortran, which follows C's.
export const FORTRAN_ARITHMETIC = `! No infinity or NaN arises here, so fast-math and floating-point traps are both safe. A number of 1e300 or more
! is vast: it stands for an overflow, and these functions keep it so. They make it 1e304, so that it stays vast
! in a sum.
pure recursive logical function is_vast(x)
  real(dp), intent(in) :: x
  is_vast = abs(x) >= 1e300_dp
end function is_vast

pure recursive real(dp) function times(a, b)
  real(dp), intent(in) :: a, b
  if (abs(a) + abs(b) < 1e150_dp) then
    times = a*b
  else
    times = large_times(a, b)
  end if
end function times

pure recursive real(dp) function large_times(a, b) result(c)
  real(dp), value :: a, b
  c = min(abs(a), endless/max(abs(b), 1.0_dp))*abs(b)
  if (is_vast(a) .or. is_vast(b)) c = endless
  if (a < 0 .neqv. b < 0) c = -c
end function large_times

pure recursive real(dp) function over(a, b)
  real(dp), intent(in) :: a, b
  over = a/sign(max(abs(b), 1e-304_dp*max(abs(a), 1.0_dp)), b)
  if (is_vast(a) .or. abs(b) < 1e-304_dp) over = merge(-endless, endless, a < 0 .neqv. b < 0)
end function over

pure recursive real(dp) function safe_exp(x)
  real(dp), intent(in) :: x
  safe_exp = exp(min(x, 700.0_dp))
end function safe_exp

pure recursive real(dp) function safe_log(x)
  real(dp), intent(in) :: x
  safe_log = log(max(x, 1e-307_dp))
  if (is_vast(x)) safe_log = x
  if (x <= 1e-307_dp) safe_log = -endless
end function safe_log

! A NaN or an infinity that passes to or from the caller is handled by its bits, which no optimiser assumes away.
! This is an integer in the same order as the numbers, with NaN beyond either end.
pure recursive integer(int64) function rank_of(x)
  real(dp), intent(in) :: x
  rank_of = transfer(x, rank_of)
  if (rank_of < 0) rank_of = -ibclr(rank_of, 63)
end function rank_of

pure recursive logical function is_within(x, low, high)
  real(dp), intent(in) :: x, low, high
  is_within = rank_of(x) >= rank_of(low) .and. rank_of(x) <= rank_of(high)
end function is_within

pure recursive logical function is_usable(x)
  real(dp), intent(in) :: x
  is_usable = is_within(x, -1e300_dp, 1e300_dp)
end function is_usable

pure recursive subroutine show_infinite(x)
  real(dp), intent(inout) :: x
  if (is_vast(x)) x = transfer(ior(ishft(2047_int64, 52), ishft(ishft(transfer(x, 1_int64), -63), 63)), x)
end subroutine show_infinite`;

function helper(name: string, args: string, ...body: string[]): [string, string] {
  const lines = [`real(dp), intent(in) :: ${args}`, ...body].map((line) => `  ${line}\n`);
  return [
    name,
    `pure recursive real(dp) function ${name}(${args}) result(y)\n${lines.join("")}end function ${name}\n`,
  ];
}

/** Each is there only if the law calls it. */
export const FORTRAN_HELPERS = Object.fromEntries([
  helper("plus", "a, b", "y = merge(a, a + b, is_vast(a))"),
  helper("minus", "a, b", "y = merge(a, a - b, is_vast(a))"),
  helper("safe_sqrt", "x", "y = merge(x, sqrt(max(x, 0.0_dp)), x >= 1e300_dp)"),
  helper(
    "safe_expm1",
    "x",
    "if (abs(x) < 1) then",
    "  y = 2*sinh(max(-1.0_dp, min(x, 1.0_dp))/2)*exp(min(x, 1.0_dp)/2)",
    "else",
    "  y = safe_exp(x) - 1",
    "end if",
  ),
  helper(
    "safe_log1p",
    "x",
    "y = max(-0.5_dp, min(x, 0.5_dp))",
    "if (abs(x) < 0.5_dp) then",
    "  y = 2*atanh(y/(2 + y))",
    "else",
    "  y = safe_log(1 + x)",
    "end if",
  ),
  helper("safe_sinh", "x", "y = sinh(max(-700.0_dp, min(x, 700.0_dp)))"),
  helper("safe_cosh", "x", "y = cosh(min(abs(x), 700.0_dp))"),
  helper("safe_asinh", "x", "y = merge(x, asinh(x), is_vast(x))"),
  helper(
    "safe_pow",
    "a, b",
    "y = 1",
    "if (abs(b) > 0) y = safe_exp(times(b, safe_log(abs(a))))",
    "if (a < 0 .and. abs(b/2 - aint(b/2)) > 0) y = -y",
  ),
  helper("fraction_of", "x", "y = abs(x - aint(x))"),
  helper(
    "asinh_exp",
    "z",
    "! asinh(exp(z)), which does not overflow.",
    "y = z + log(2.0_dp)",
    "if (z < 17) y = asinh(safe_exp(z))",
  ),
  helper("asinh_exp_slope", "z", "y = 1", "if (z < 17) y = safe_exp(z)/hypot(1.0_dp, safe_exp(z))"),
]);
