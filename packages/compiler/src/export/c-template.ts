// The solvers of exported C. Fortran's and Python's follow them. Counts of attempts and iterations only end a search that
// fails. Tolerances, from 1e-11 to 1e-13, stay clear of rounding error, and 1e-300 keeps a divisor from zero.
export const C_TEMPLATE = `@header@
#ifndef LAW_FRICTION_H
#define LAW_FRICTION_H

#include <math.h>

#if defined(__GNUC__)
#define LAW_API static inline __attribute__((unused))
#define LAW_RARE static __attribute__((unused, noinline, cold))
#define LAW_EXTENSION __extension__
#else
#define LAW_API static inline
#define LAW_RARE static inline
#define LAW_EXTENSION
#endif

/* Clang otherwise works out operations ahead of the tests that guard them, which traps would catch. */
#if defined(__clang__) && __clang_major__ >= 13 && defined(__x86_64__)
#pragma float_control(precise, on, push)
#pragma clang fp exceptions(maytrap)
#endif

/* Any macros under the law's own names are put away until the end of this file. */
@hideMacros@

enum { LAW_STATES = @states@ };

/* For a branch where there is none. A NaN means the same. */
#define LAW_NO_BRANCH (-1e30)

/* What the functions return. After LAW_BAD_INPUT, law_bad_parameter says whether a parameter is the cause. */
enum {
    @failures@
};

/* A key that a system's header may have as a macro has a second name, with an underscore. */
LAW_EXTENSION typedef struct {
    @parameters@
} law_parameters;

typedef struct {
    double slip_rate; /* m/s */
    double shear_stress; /* Pa, frictional: without the damping term */
    double state_rate[LAW_STATES]; /* per second */
    double branch; /* Keep that of the last accepted step, for law_balance. */
    @thickness@
    /* Partial derivatives at a fixed slip rate, or against it. drate_dstate[i][j] is of rate i against state j. */
    double dtau_dv, dtau_dstate[LAW_STATES], dtau_dsigma;
    double drate_dv[LAW_STATES], drate_dstate[LAW_STATES][LAW_STATES], drate_dsigma[LAW_STATES];
    /* At a fixed frictional stress, or against it. They are 0 where it is stuck, and infinite where
     * the stress does not depend on the slip rate. */
    double dv_dtau, dv_dstate[LAW_STATES], dv_dsigma;
} law_response;

LAW_API const char *law_message(int code) {
    switch (code) {
    @messages@
    default: return "not a code of this law";
    }
}

@arithmetic@

@helpers@
static const double law_largest = 1.7976931348623157e308;

/* A parameter that must be given is NaN. */
LAW_API law_parameters law_defaults(void) {
    law_parameters p;
    @defaults@
    return p;
}

/* Names the first parameter that is missing or out of bounds, and says what it must be. Null if there is none. */
LAW_API const char *law_bad_parameter(const law_parameters *p) {
    @bounds@
    return 0;
}

/* The root of a point that is stuck. */
static const double law_resting = @resting@;
/* Which states are above zero, and so are integrated as logarithms. */
static const int law_positive[LAW_STATES] = {@positive@};

LAW_API int law_allows(const law_parameters *p, const double *state, double normal_stress) {
    for (int j = 0; state && j < LAW_STATES; j++)
        if (!law_within(&state[j], law_positive[j] ? 1e-307 : -1e300, 1e300)) return 0;
    return !law_bad_parameter(p) && law_within(&normal_stress, 1e-307, 1e300);
}

/* The equations and their derivatives at a root, for forward slip. */
LAW_API int law_respond(const law_parameters *p, const double *state, double normal_stress, double root,
                        law_response *r) {
    @response@
    r->branch = root;
    @responseLimits@
    @responseDomain@
    for (int j = 0; j < LAW_STATES; j++)
        if (!law_usable(&r->state_rate[j])) return LAW_NO_SOLUTION;
    return law_usable(&r->slip_rate) && law_usable(&r->shear_stress) ? LAW_OK : LAW_NO_SOLUTION;
}

/* For the caller, a derivative that is vast becomes infinite. */
LAW_API int law_hand_over(law_response *r) {
    law_show_infinite(&r->dtau_dv), law_show_infinite(&r->dtau_dsigma);
    law_show_infinite(&r->dv_dtau), law_show_infinite(&r->dv_dsigma);
    for (int i = 0; i < LAW_STATES; i++) {
        law_show_infinite(&r->dtau_dstate[i]), law_show_infinite(&r->dv_dstate[i]);
        law_show_infinite(&r->drate_dv[i]), law_show_infinite(&r->drate_dsigma[i]);
        for (int j = 0; j < LAW_STATES; j++) law_show_infinite(&r->drate_dstate[i][j]);
    }
    return LAW_OK;
}

LAW_API void law_reverse(law_response *r) {
    r->slip_rate *= -1.0;
    r->shear_stress *= -1.0;
    r->dtau_dsigma *= -1.0;
    r->dv_dsigma *= -1.0;
    for (int j = 0; j < LAW_STATES; j++) {
        r->dtau_dstate[j] *= -1.0;
        r->dv_dstate[j] *= -1.0;
        r->drate_dv[j] *= -1.0;
    }
}

/* Newton's method, which goes the way that the residual pushes to the first root, and bisects once that is bracketed. */
typedef struct {
    double at, least, low, high, step;
    int heading; /* 1 up, -1 down, and 0 before any residual has had a value */
    int walled;  /* The far end of the bracket is where the residual has no value. */
    int found;
} law_search;

LAW_API law_search law_search_from(double start, double least) {
    const law_search search = {start, least, -1e304, 1e304, 0.0, 0, 0, 0};
    return search;
}

/* Takes the residual at search->at, if it has a value, and moves on by at most reach. Returns whether to go on. */
LAW_API int law_search_on(law_search *search, int valued, double residual, double gradient, double reach) {
    const double at = search->at;
    double next = at;
    if (!valued) {
        if (search->heading == 0) return 0;
        search->walled = 1;
        *(search->heading > 0 ? &search->high : &search->low) = at;
    } else {
        const int push = residual < 0.0 ? 1 : -1;
        double step = law_over(-residual, gradient);
        if (gradient <= 0.0 || law_vast(gradient) || law_vast(step)) step = push * reach;
        if (fabs(step) <= 1e-12 * (fabs(at) + (at - search->least > 1.0)) || (push < 0 && at <= search->least)) {
            search->at = at + step > search->least ? at + step : search->least;
            search->found = 1;
            return 0;
        }
        if (search->heading == 0) search->heading = push;
        if (push != search->heading) search->walled = 0;
        *(push > 0 ? &search->low : &search->high) = at;
        /* On the way to rest, Newton's steps never lengthen by themselves. */
        if (step < -0.5 && law_vast(search->low)) step = law_min(step, 2.0 * search->step);
        search->step = fabs(step) < reach ? step : push * reach;
        next = at + search->step > search->least ? at + search->step : search->least;
    }
    if (!(next > search->low && next < search->high)) next = 0.5 * (search->low + search->high);
    if (!(next > search->low && next < search->high)) {
        search->found = !search->walled;
        return 0;
    }
    search->at = next;
    return 1;
}

/* Solves weight*tau + damping*V = target for the root, from start. */
LAW_API int law_solve(const law_parameters *p, const double *state, double normal_stress, double weight,
                      double damping, double target, double start, double *solution) {
    @frozen@
    const double aim = law_max(target, 1e-300);
    double stride = 2.0;
    int code = LAW_NO_SOLUTION;
    /* Where the law has no value at the start, it is sought from rest, and then from ever higher up. */
    for (int attempt = 0; attempt < 20; attempt++) {
        const double from = attempt == 0 ? start : law_resting + (attempt > 1 ? ldexp(1.0, attempt - 11) : 0.0);
        law_search search = law_search_from(from > law_resting ? from : law_resting, law_resting);
        for (int going = 1, iteration = 0; going && iteration < 400; iteration++) {
            /* Below -35 (as ln V, 6e-16 m/s) and above 70 (as a stress, a friction of 0.7) no hump is expected, so a
             * stride there may be as long as the way back to that range. */
            const double root = search.at, far = root < 0.0 ? -root - 35.0 : root - 70.0;
            double borne, gradient;
            @moving@
            /* An overflow tells only a search that is on its way down which way to go. */
            int valued = borne < 1e300 || (search.heading <= 0 && root > law_resting);
            @movingLimits@
            /* Far above its target, an exponential is quicker to solve as its logarithm. */
            const int steep = borne > 2.0 * aim;
            going = law_search_on(&search, valued, steep ? law_safe_log(borne) - log(aim) : borne - aim,
                                  steep ? law_over(gradient, borne) : gradient, law_max(far, stride));
        }
        *solution = search.at;
        if (search.found) return LAW_OK;
        if (search.heading == 0) continue;
        if (stride < 2.0) break;
        /* It may have leapt over a hump that only just bears the load, so it goes once more in short strides. */
        stride = 0.1;
        attempt--;
    }
    return code;
}

LAW_API int law_slide(const law_parameters *p, double slip_rate, const double *state, double normal_stress,
                      law_response *r) {
    if (!law_allows(p, state, normal_stress) || !law_usable(&slip_rate)) return LAW_BAD_INPUT;
    const double speed = fabs(slip_rate);
    @drive@
    if (code != LAW_OK) return code;
    if (speed <= 0.0) r->shear_stress = law_max(r->shear_stress, 0.0);
    @restoreStress@
    r->slip_rate = speed;
    if (slip_rate < 0.0) law_reverse(r);
    return LAW_OK;
}

/* The response at a prescribed slip rate, of either sign. At 0, shear_stress is the yield stress. */
LAW_API int law_drive(const law_parameters *p, double slip_rate, const double *state, double normal_stress,
                      law_response *r) {
    const int code = law_slide(p, slip_rate, state, normal_stress, r);
    return code == LAW_OK ? law_hand_over(r) : code;
}

/* Solves tau + damping*V = load at frozen state. Of several roots it takes the first that the imbalance leads to
 * from branch: that of the last accepted step, or LAW_NO_BRANCH. */
LAW_API int law_balance(const law_parameters *p, double load, double damping, const double *state,
                        double normal_stress, double branch, law_response *r) {
    if (!law_allows(p, state, normal_stress) || !law_usable(&load) || !law_within(&damping, 0.0, 1e300))
        return LAW_BAD_INPUT;
    const double target = fabs(load), start = law_within(&branch, law_resting, 1e30) ? branch : law_resting;
    double root;
    int code = law_solve(p, state, normal_stress, 1.0, damping, target, start, &root);
    if (code == LAW_OK) code = law_respond(p, state, normal_stress, root, r);
    if (code != LAW_OK) return code;
    if (root <= law_resting || target <= 0.0) {
        r->slip_rate = r->dv_dtau = r->dv_dsigma = 0.0;
        for (int j = 0; j < LAW_STATES; j++) r->dv_dstate[j] = 0.0;
    }
    @restoreRate@
    r->shear_stress = target - law_times(damping, r->slip_rate);
    if (load < 0.0) law_reverse(r);
    return law_hand_over(r);
}

/* The rates of the coordinates y, which are the states or their logarithms, and decay[i][j] = -d(rate i)/d(y j).
 * Returns whether the law has a solution. */
LAW_API int law_evolve(const law_parameters *p, double slip_rate, const double *y, double normal_stress,
                       double *rate, double decay[LAW_STATES][LAW_STATES]) {
    double state[LAW_STATES], stretch[LAW_STATES];
    law_response r;
    for (int j = 0; j < LAW_STATES; j++) {
        state[j] = law_positive[j] ? law_safe_exp(y[j]) : y[j];
        stretch[j] = law_positive[j] ? state[j] : 1.0;
    }
    if (law_slide(p, slip_rate, state, normal_stress, &r) != LAW_OK) return 0;
    for (int i = 0; i < LAW_STATES; i++) {
        rate[i] = law_over(r.state_rate[i], stretch[i]);
        for (int j = 0; j < LAW_STATES; j++)
            decay[i][j] = -law_over(law_times(r.drate_dstate[i][j], stretch[j]), stretch[i]);
        if (law_positive[i]) decay[i][i] += rate[i];
    }
    return 1;
}

/* Solves (1/step + decay)*change = rate by elimination, and leaves the change in rate. */
LAW_API void law_implicit_change(double step, double decay[LAW_STATES][LAW_STATES], double *rate) {
    double matrix[LAW_STATES][LAW_STATES];
    for (int i = 0; i < LAW_STATES; i++) {
        for (int j = 0; j < LAW_STATES; j++) matrix[i][j] = law_vast(decay[i][j]) ? 0.0 : decay[i][j];
        matrix[i][i] += law_over(1.0, step);
    }
    for (int k = 0; k < LAW_STATES; k++)
        for (int i = 0; i < LAW_STATES; i++) {
            if (i == k) continue;
            const double share = law_over(matrix[i][k], matrix[k][k]);
            for (int j = 0; j < LAW_STATES; j++) matrix[i][j] -= law_times(share, matrix[k][j]);
            rate[i] -= law_times(share, rate[k]);
        }
    for (int i = 0; i < LAW_STATES; i++) rate[i] = law_over(rate[i], matrix[i][i]);
}

/* One step of linearly implicit Euler in 1 to 6 pieces, extrapolated. Returns its error, where 1 is allowed. */
LAW_API double law_try_step(const law_parameters *p, double slip_rate, const double *y, double normal_stress,
                            double step, double *result) {
    double table[6][LAW_STATES], first[LAW_STATES], rate[LAW_STATES], error = 0.0;
    double decay[LAW_STATES][LAW_STATES], unused[LAW_STATES][LAW_STATES];
    for (int j = 0; j < LAW_STATES; j++) result[j] = y[j];
    if (!law_evolve(p, slip_rate, y, normal_stress, first, decay)) return 1e304;
    for (int k = 0; k < 6; k++) {
        for (int j = 0; j < LAW_STATES; j++) table[k][j] = y[j], rate[j] = first[j];
        for (int i = 0; i <= k; i++) {
            if (i > 0 && !law_evolve(p, slip_rate, table[k], normal_stress, rate, unused)) return 1e304;
            law_implicit_change(step / (k + 1), decay, rate);
            for (int j = 0; j < LAW_STATES; j++)
                if (law_vast(table[k][j] += rate[j])) return 1e304;
        }
        for (int i = k - 1; i >= 0; i--)
            for (int j = 0; j < LAW_STATES; j++)
                table[i][j] = table[i + 1][j] + (table[i + 1][j] - table[i][j]) * (i + 1) / (k - i);
    }
    for (int j = 0; j < LAW_STATES; j++) {
        const double size = law_positive[j] ? 1.0 : law_max(fabs(y[j]) + fabs(table[0][j]), 1e-300);
        result[j] = table[0][j];
        error += law_over(fabs(table[0][j] - table[1][j]), size);
    }
    return law_times(1e11, error);
}

/* Advances the state over a time step of any length at a constant slip rate, and gives the response at its end.
 * After a failure the state is as it was. */
LAW_API int law_advance(const law_parameters *p, double slip_rate, double time_step, double *state,
                        double normal_stress, law_response *r) {
    double y[LAW_STATES], result[LAW_STATES], elapsed = 0.0, step = time_step;
    if (!law_within(&time_step, 0.0, law_largest)) return LAW_BAD_INPUT;
    int code = law_drive(p, slip_rate, state, normal_stress, r);
    if (code != LAW_OK || time_step <= 0.0) return code;
    for (int j = 0; j < LAW_STATES; j++) y[j] = law_positive[j] ? law_safe_log(state[j]) : state[j];
    for (int attempt = 0; elapsed < time_step; attempt++) {
        if (attempt == 10000) return LAW_TOO_MANY_STEPS;
        const int last = step >= time_step - elapsed;
        if (last) step = time_step - elapsed;
        const double error = law_try_step(p, slip_rate, y, normal_stress, step, result);
        for (int j = 0; error <= 1.0 && j < LAW_STATES; j++) y[j] = result[j];
        if (error <= 1.0) elapsed = last ? time_step : elapsed + step;
        /* The error goes as step^6. Aiming at 0.8 of what it allows saves retries, the estimate is trusted only
         * from a tenth to five times the step tried, and 1e-9 keeps an error of zero from dividing. */
        step = law_min(step, 1e300) * law_min(law_max(0.8 * pow(error + 1e-9, -1.0 / 6.0), 0.1), 5.0);
    }
    for (int j = 0; j < LAW_STATES; j++) result[j] = law_positive[j] ? law_safe_exp(y[j]) : y[j];
    code = law_drive(p, slip_rate, result, normal_stress, r);
    for (int j = 0; code == LAW_OK && j < LAW_STATES; j++) state[j] = result[j];
    return code;
}

@settle@
/* Writes the state that no longer changes at this slip rate. */
LAW_API int law_steady(const law_parameters *p, double slip_rate, double normal_stress, double *state) {
    if (!law_allows(p, 0, normal_stress) || !law_usable(&slip_rate)) return LAW_BAD_INPUT;
    @steady@
    return law_allows(p, state, normal_stress) ? LAW_OK : LAW_NO_STEADY_STATE;
}

@restoreMacros@
#if defined(__clang__) && __clang_major__ >= 13 && defined(__x86_64__)
#pragma float_control(pop)
#endif
#undef LAW_EXTENSION
#undef LAW_RARE
#undef LAW_API
#endif
`;

/** For a law that does not give its steady state. */
export const C_SETTLE = `/* Makes the rate of coordinate j vanish, at a value that attracts. Returns whether there is one. */
LAW_API int law_settle(const law_parameters *p, double slip_rate, double normal_stress, int j, double *y) {
    /* It starts from any parameters that a state is measured from, from where it is, and from powers of 4. */
    const double before = y[j], seeds[] = {@seeds@};
    const int count = (int)(sizeof seeds / sizeof *seeds);
    for (int attempt = 0; attempt < count + 40; attempt++) {
        const int power = attempt - count;
        const double seed = power < 0 ? seeds[attempt] : ldexp(power % 2 ? -1.0 : 1.0, power / 2 * 2 - 16);
        law_search search = law_search_from(law_positive[j] && power != -1 ? law_safe_log(fabs(seed)) : seed, -1e304);
        double rate[LAW_STATES] = {0.0}, decay[LAW_STATES][LAW_STATES] = {{0.0}};
        double reach = law_positive[j] ? 2.0 : 0.25 * fabs(seed) + 1e-4;
        for (int going = 1, iteration = 0; going && iteration < 400; iteration++, reach = law_times(reach, 1.5)) {
            y[j] = search.at;
            const int valued = law_evolve(p, slip_rate, y, normal_stress, rate, decay);
            going = law_search_on(&search, valued, -rate[j], decay[j][j], reach);
        }
        y[j] = search.at;
        if (search.found && decay[j][j] > 0.0) return 1;
    }
    y[j] = before;
    return 0;
}

/* Settles in turn the states that are not given, until none moves. */
LAW_API int law_settle_all(const law_parameters *p, double slip_rate, double normal_stress, double *state) {
    const int given[LAW_STATES] = {@given@};
    double y[LAW_STATES];
    for (int j = 0; j < LAW_STATES; j++) y[j] = !given[j] ? 0.0 : law_positive[j] ? law_safe_log(state[j]) : state[j];
    for (int sweep = 0; sweep < 1000; sweep++) {
        int moved = 0, lost = 0;
        for (int j = 0; j < LAW_STATES; j++) {
            const double before = y[j];
            lost += !given[j] && !law_settle(p, slip_rate, normal_stress, j, y);
            moved += fabs(y[j] - before) > 1e-13 * (fabs(before) + law_positive[j]);
        }
        for (int j = 0; j < LAW_STATES; j++) state[j] = law_positive[j] ? law_safe_exp(y[j]) : y[j];
        if (!moved) return !lost;
    }
    return 0;
}
`;
