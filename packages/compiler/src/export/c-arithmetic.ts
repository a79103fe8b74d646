// The guarded arithmetic of exported C. Fortran's follows it. A guard limits the operand, and does not just skip the
// operation, since an optimiser may work out both sides of a choice.
export const C_ARITHMETIC = `/* No infinity or NaN arises here, so fast-math and floating-point traps are both safe. A number of 1e300 or more
 * is vast: it stands for an overflow, and these functions keep it so. They make it 1e304, so that it stays vast
 * in a sum. */
LAW_API int law_vast(double x) { return fabs(x) >= 1e300; }
LAW_API double law_min(double a, double b) { return a < b ? a : b; }
LAW_API double law_max(double a, double b) { return a > b ? a : b; }
LAW_API double law_signed(double size, double a, double b) { return (a < 0.0) != (b < 0.0) ? -size : size; }

LAW_RARE double law_large_times(double a, double b) {
    const double size = law_min(fabs(a), 1e304 / law_max(fabs(b), 1.0)) * fabs(b);
    return law_signed(law_vast(a) || law_vast(b) ? 1e304 : size, a, b);
}

LAW_API double law_times(double a, double b) { return fabs(a) + fabs(b) < 1e150 ? a * b : law_large_times(a, b); }

LAW_API double law_over(double a, double b) {
    const double ratio = a / copysign(law_max(fabs(b), 1e-304 * law_max(fabs(a), 1.0)), b);
    return law_vast(a) || fabs(b) < 1e-304 ? law_signed(1e304, a, b) : ratio;
}

LAW_API double law_safe_exp(double x) { return exp(law_min(x, 700.0)); }
/* Fast-math turns 1 + y <= 1e-307 into y <= -1, so the test must not be strict. */
LAW_API double law_safe_log(double x) { return x <= 1e-307 ? -1e304 : law_vast(x) ? x : log(law_max(x, 1e-307)); }

/* A NaN or an infinity that passes to or from the caller is handled by its bits, which no optimiser assumes away. */
typedef union {
    double number;
    long long bits;
} law_double;

/* An integer in the same order as the numbers, with NaN beyond either end. */
LAW_API long long law_rank(const double *x) {
    law_double own;
    own.number = *x;
    return own.bits < 0 ? -(own.bits & 0x7fffffffffffffffLL) : own.bits;
}

LAW_API int law_within(const double *x, double low, double high) {
    return law_rank(x) >= law_rank(&low) && law_rank(x) <= law_rank(&high);
}

LAW_API int law_usable(const double *x) { return law_within(x, -1e300, 1e300); }

LAW_API void law_set_bits(double *x, long long bits) {
    law_double own;
    own.bits = bits;
    *x = own.number;
}

LAW_API void law_set_missing(double *x) { law_set_bits(x, 0x7ff8000000000000LL); }

LAW_API void law_show_infinite(double *x) {
    if (law_vast(*x)) law_set_bits(x, *x < 0.0 ? -0x10000000000000LL : 0x7ff0000000000000LL);
}`;

/** Each is there only if the law calls it. */
export const C_HELPERS = {
  law_plus: "LAW_API double law_plus(double a, double b) { return law_vast(a) ? a : a + b; }\n",
  law_minus: "LAW_API double law_minus(double a, double b) { return law_vast(a) ? a : a - b; }\n",
  law_safe_sqrt:
    "LAW_API double law_safe_sqrt(double x) { return x >= 1e300 ? x : sqrt(law_max(x, 0.0)); }\n",
  law_safe_expm1: "LAW_API double law_safe_expm1(double x) { return expm1(law_min(x, 700.0)); }\n",
  law_safe_log1p: `LAW_API double law_safe_log1p(double x) {
    return fabs(x) < 0.5 ? log1p(law_max(x, -0.5)) : law_safe_log(1.0 + x);
}
`,
  law_safe_sinh:
    "LAW_API double law_safe_sinh(double x) { return sinh(law_max(-700.0, law_min(x, 700.0))); }\n",
  law_safe_cosh: "LAW_API double law_safe_cosh(double x) { return cosh(law_min(fabs(x), 700.0)); }\n",
  law_safe_asinh: "LAW_API double law_safe_asinh(double x) { return law_vast(x) ? x : asinh(x); }\n",
  law_safe_pow: `LAW_API double law_safe_pow(double a, double b) {
    const double size = fabs(b) > 0.0 ? law_safe_exp(law_times(b, law_safe_log(fabs(a)))) : 1.0;
    return a < 0.0 && floor(0.5 * b) < 0.5 * b ? -size : size;
}
`,
  law_fraction: "LAW_API double law_fraction(double x) { return x - floor(x); }\n",
  law_asinh_exp: `/* asinh(exp(z)), which does not overflow. */
LAW_API double law_asinh_exp(double z) { return z < 17.0 ? asinh(law_safe_exp(z)) : z + log(2.0); }
`,
  law_asinh_exp_slope: `LAW_API double law_asinh_exp_slope(double z) {
    return z < 17.0 ? law_safe_exp(z) / hypot(1.0, law_safe_exp(z)) : 1.0;
}
`,
};
