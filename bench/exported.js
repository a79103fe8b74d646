// A force balance in exported C, against the same one in the library's solvers.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtInLaws, exportLaw } from "gouge/core";
import { figure, inTurn, print, scratch } from "./measure.js";

const COUNT = 1_000_000;
const [NORMAL_STRESS, DAMPING] = [1e7, 5e6];
/** The load swings by 0.3% about that of steady sliding, which moves the slip rate by some 5% from call to call. */
const SWING = Array.from({ length: 32 }, (_, k) => 1 + 0.003 * Math.sin((2 * Math.PI * k) / 32));
const LAWS = [
  ["aging", {}, { a: 0.01, b: 0.015, dc: 1e-5 }],
  ...["reduced", "full"].map((form) => ["gouge", { form }, { thickness: 3e-3, preconsolidation: 1e7 }]),
];

/** The law is read from memory at every call, as a host's would be, so that the compiler cannot work it out once. */
const program = (values) => `#include <stdio.h>
#include <time.h>
#include "law.h"
law_parameters p;
law_response r;
double state[1], swing[] = {${SWING}};
int main(void) {
    law_parameters *volatile own = &p;
    p = law_defaults();
    ${Object.entries(values)
      .map(([key, value]) => `p.${key} = ${value};`)
      .join(" ")}
    if (law_steady(&p, 1e-6, ${NORMAL_STRESS}, state) || law_drive(&p, 1e-6, state, ${NORMAL_STRESS}, &r)) return 1;
    const double load = r.shear_stress;
    const clock_t started = clock();
    for (int k = 0; k < ${COUNT}; k++)
        if (law_balance(own, load * swing[k % 32], ${DAMPING}, state, ${NORMAL_STRESS}, r.branch, &r)) return 1;
    printf("%g", 1e9 * (clock() - started) / CLOCKS_PER_SEC / ${COUNT});
}`;

/** Solvers call a law's contact, which is not public, and so is found by its description. */
function libraryNanoseconds(law) {
  const key = Object.getOwnPropertySymbols(law).find(({ description }) => description === "contact");
  const contact = law[key](NORMAL_STRESS);
  const y = Float64Array.of(contact.encode(law.steadyState(1e-6, NORMAL_STRESS), 0));
  const response = { rates: new Float64Array(1), needsRates: true, solved: true };
  contact.drive(1e-6, y, NORMAL_STRESS, response);
  const load = response.shearStress;
  const started = performance.now();
  for (let k = 0; k < COUNT; k++)
    contact.balance(load * SWING[k % 32], DAMPING, y, NORMAL_STRESS, response.branch, response);
  return (1e6 * (performance.now() - started)) / COUNT;
}

export function exported() {
  for (const [name, choices, values] of LAWS) {
    writeFileSync(join(scratch, "law.h"), exportLaw(builtInLaws[name], { to: "c", values: choices }).source);
    writeFileSync(join(scratch, "main.c"), program(values));
    execFileSync("cc", ["-O2", "-o", "balance", "main.c", "-lm"], { cwd: scratch });
    const law = builtInLaws[name]({ ...values, ...choices });
    const [inC, inLibrary] = inTurn(
      () => Number(execFileSync(join(scratch, "balance"))),
      () => libraryNanoseconds(law),
    );
    print(
      `A force balance: ${[name, ...Object.values(choices)].join(", ")}`,
      `${figure(inC)} ns in C, ${figure(inLibrary)} ns in the library`,
    );
  }
}
