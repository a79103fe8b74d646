/* Reads lines of parameters, arguments and state, and prints what each function of law.h answers. */
#include <stdio.h>

#include "law.h"

static void print(int code, const law_response *r) {
    printf("%d", code);
    if (code == LAW_OK) {
        printf(" %.17g %.17g %.17g", r->slip_rate, r->shear_stress, r->branch);
        printf(" %.17g %.17g %.17g %.17g", r->dtau_dv, r->dtau_dsigma, r->dv_dtau, r->dv_dsigma);
        for (int j = 0; j < LAW_STATES; j++) {
            printf(" %.17g %.17g %.17g", r->state_rate[j], r->dtau_dstate[j], r->dv_dstate[j]);
            printf(" %.17g %.17g %.17g", r->drate_dv[j], r->drate_dsigma[j], r->drate_dstate[j][0]);
        }
    }
    printf("\n");
}

static void print_state(int code, const double *state) {
    printf("%d", code);
    for (int j = 0; code == LAW_OK && j < LAW_STATES; j++) printf(" %.17g", state[j]);
    printf("\n");
}

int main(void) {
    enum { COUNT = sizeof(law_parameters) / sizeof(double) };
    union {
        law_parameters p;
        double values[COUNT + 6 + LAW_STATES];
    } line;
    for (;;) {
        for (int k = 0; k < COUNT + 6 + LAW_STATES; k++)
            if (scanf("%lf", &line.values[k]) != 1) return 0;
        double *given = line.values + COUNT, *state = given + 6, steady[LAW_STATES];
        const double rate = given[0], sigma = given[1], load = given[2], damping = given[3], time_step = given[4];
        law_response r;
        print_state(law_steady(&line.p, rate, sigma, steady), steady);
        const int driven = law_drive(&line.p, rate, state, sigma, &r);
        print(driven, &r);
        print(law_balance(&line.p, load, damping, state, sigma, given[5] > 0 && !driven ? r.branch : NAN, &r), &r);
        print_state(law_advance(&line.p, rate, time_step, state, sigma, &r), state);
    }
}
