// A law's names among the keywords and macros of C and C++.

const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
  co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue contract_assert decltype
  default delete do double dynamic_cast else enum errno explicit export extern false float for friend goto if inline int
  linux long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
  reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch template
  this thread_local throw true try typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void
  volatile wchar_t while xor xor_eq math_errhandling complex imaginary signbit fpclassify isnan isinf isfinite isnormal
  fabs fmin fmax pow I NAN INFINITY NULL EOF DOMAIN SING OVERFLOW UNDERFLOW`;

/** A name of these is changed. Adding one that callers could use as a field would break their programs. */
export const C_RESERVED = new RegExp(
  `^(${KEYWORDS.split(/\s+/).join("|")}|(law|LAW|M|FP|HUGE|MATH|FLT|DBL)_.*)$`,
);

/** The macros of the standard, POSIX and Windows headers are in capitals, but for the few that follow. */
const SYSTEM_MACRO =
  /^[A-Z]([A-Z][A-Z0-9_]|\d[A-Z0-9]|_[A-Z]{2})|^(B0|PI|IN|L_[a-z]{6,}|P_tmpdir|std(in|out|err)|noreturn|i386|sun|near|far|small|pascal|interface|(s[ait]|sigev|sched)_[a-z_]+|d_fileno|h_addr|h_errno)$/;

/** Whether a field needs a second name, since a macro may take its own from the caller. */
export const needsAlias = (name: string): boolean => SYSTEM_MACRO.test(name);

/** Lines that put away the macros which a program might have under these names, and lines that bring them back. */
export function hiddenMacros(names: string[]): { hide: string[]; restore: string[] } {
  const exposed = [...new Set(names)].filter((name) => /^[A-Z]/.test(name) || needsAlias(name));
  return {
    hide: exposed.flatMap((name) => [`#pragma push_macro("${name}")`, `#undef ${name}`]),
    restore: exposed.map((name) => `#pragma pop_macro("${name}")`),
  };
}
