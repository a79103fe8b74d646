// A spring-slider in C: gouge export gouge --to c && cc host-c.c -lm && ./a.out
#include <stdio.h>

#include "law.h"

static const double normal_stress = 10e6, stiffness = 2e9, damping = 5e6, velocity = 1e-6, duration = 1200;

/* The variables are the load and the state. Returns the law's code. */
static int rates(const law_parameters *p, const double *y, double branch, double *rate, law_response *r) {
    const int code = law_balance(p, y[0], damping, &y[1], normal_stress, branch, r);
    if (code != LAW_OK) return code;
    rate[0] = stiffness * (velocity - r->slip_rate);
    rate[1] = r->state_rate[0];
    return LAW_OK;
}

/* One step of Bogacki and Shampine's pair. Returns its error, where 1 is allowed. */
static double attempt(const law_parameters *p, const double *y, double branch, double step, double *next,
                      law_response *r) {
    static const double a[4][3] = {{0, 0, 0}, {0.5, 0, 0}, {0, 0.75, 0}, {2 / 9., 1 / 3., 4 / 9.}};
    static const double allowed[2] = {1e-2, 1e-11};
    double k[4][2] = {{0}}, error = 0;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 2; j++) next[j] = y[j] + step * (a[i][0] * k[0][j] + a[i][1] * k[1][j] + a[i][2] * k[2][j]);
        /* A stage with no solution only means that the step was too long. */
        if (rates(p, next, branch, k[i], r) != LAW_OK) return 1e30;
    }
    for (int j = 0; j < 2; j++)
        error = fmax(error, step * fabs(-5 * k[0][j] + 6 * k[1][j] + 8 * k[2][j] - 9 * k[3][j]) / 72 / allowed[j]);
    return error;
}

int main(void) {
    law_parameters p = law_defaults();
    p.thickness = 3e-3;
    p.preconsolidation = 10e6;
    if (law_bad_parameter(&p)) return fprintf(stderr, "%s\n", law_bad_parameter(&p)), 1;

    /* It starts in steady sliding at half the loading rate. */
    double y[2], next[2];
    law_response r;
    int code = law_steady(&p, velocity / 2, normal_stress, &y[1]), slipping = 0;
    if (code == LAW_OK) code = law_drive(&p, velocity / 2, &y[1], normal_stress, &r);
    if (code != LAW_OK) return fprintf(stderr, "%s\n", law_message(code)), 1;
    y[0] = r.shear_stress + damping * r.slip_rate;

    for (double time = 0, step = 1e-3, branch = r.branch; time < duration;) {
        const double error = attempt(&p, y, branch, step, next, &r);
        if (error <= 1) {
            time += step, y[0] = next[0], y[1] = next[1];
            branch = r.branch; /* Only an accepted step may change it. */
            if (!slipping && r.slip_rate > 1e-3) printf("Event at %.4f s\n", time);
            slipping = r.slip_rate > (slipping ? 1e-5 : 1e-3);
        }
        step *= fmin(fmax(0.9 / cbrt(error + 1e-9), 0.2), 3);
        if (step < 1e-15) return fprintf(stderr, "No step is short enough at %g s.\n", time), 1;
    }
    return 0;
}
