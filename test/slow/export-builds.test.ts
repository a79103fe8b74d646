// Exported C and Fortran among the flags, threads and macros of a real build.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { builtInLaws, compileLaw, exportLaw } from "@gouge/core";
import { afterAll, describe, expect, test } from "vitest";
import { BUILDS, buildProgram, C_TRAPS, FORTRAN_TRAPS, has, quietly } from "../support/compilers.js";

const root = mkdtempSync(join(tmpdir(), "gouge-builds-"));
afterAll(() => rmSync(root, { recursive: true }));

const linesOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.trim());
const GIVEN = "must be given, as a finite number";
/** The aging law with a = 0.01 and f0 = 0.6, at its reference state and a friction of 0.61, slips at e·v0. */
const expectSlipRate = (text) => expect(Number(text) / 1e-6).toBeCloseTo(Math.E, 9);

// With constant arguments in the same file, an optimiser knows most, and assumes most.
describe.each(["gcc -Ofast", "g++ -ffast-math", "clang -ffast-math"])("with %s", (name) => {
  test.skipIf(!has(BUILDS[name].tool))("a NaN is no branch, and a bad parameter is refused and named", () => {
    const main = `${C_TRAPS}#include <stdio.h>
#include "law.h"
static void show(const law_parameters *p, double load, double branch) {
    const double state[] = {10};
    law_response r;
    const int code = law_balance(p, load, 0, state, 1e7, branch, &r);
    if (code == LAW_OK) printf("%.17g\\n", r.slip_rate);
    else printf("%d %s\\n", code, law_bad_parameter(p) ? law_bad_parameter(p) : "-");
}
int main(void) {
    law_parameters p = law_defaults();
    const double missing = p.b;
    p.a = 0.01, p.dc = 1e-5;
    show(&p, 6.1e6, LAW_NO_BRANCH);
    p.b = 0.015;
    show(&p, 6.1e6, LAW_NO_BRANCH), show(&p, 6.1e6, missing), show(&p, missing, 0);
    p.v0 = 0;
    show(&p, 6.1e6, 0);
    return 0;
}
`;
    const lines = linesOf(
      buildProgram(BUILDS[name], root, main, [exportLaw(builtInLaws.aging, { to: "c" })])(),
    );
    expect(lines.toSpliced(1, 2)).toEqual([`1 b ${GIVEN}`, "1 -", "1 v0 must be a finite number above 0"]);
    lines.slice(1, 3).forEach(expectSlipRate);
  });
});

describe.skipIf(!has("gfortran"))("Fortran", () => {
  const fortran = (...flags) => ({ ...BUILDS.gfortran, flags: ["-std=f2008", FORTRAN_TRAPS, ...flags] });

  test("with -Ofast, a NaN is no branch, and a bad parameter is refused and named", () => {
    const main = `use law
call show(law_parameters(a=0.01d0, dc=1d-5), 6.1d6, law_no_branch)
call show(law_parameters(0.01d0, 0.015d0, 1d-5), 6.1d6, law_no_branch)
call show(law_parameters(0.01d0, 0.015d0, 1d-5), 6.1d6, law_nan)
call show(law_parameters(0.01d0, 0.015d0, 1d-5), law_nan, 0d0)
call show(law_parameters(0.01d0, 0.015d0, -1d0), 6.1d6, 0d0)
contains
subroutine show(p, load, branch)
  type(law_parameters), intent(in) :: p
  double precision, intent(in) :: load, branch
  type(law_response) :: r
  integer :: code
  code = law_balance(p, load, 0d0, [10d0], 1d7, branch, r)
  if (code == law_ok) print *, r%slip_rate
  if (code /= law_ok) print "(i0, 1x, a)", code, law_bad_parameter(p)
end subroutine
end
`;
    const law = exportLaw(builtInLaws.aging, { to: "fortran" });
    const lines = linesOf(buildProgram(fortran("-Ofast", "-fwhole-program", "-flto"), root, main, [law])());
    expect(lines.toSpliced(1, 2)).toEqual([`1 b ${GIVEN}`, "1", `1 dc ${GIVEN} above 0`]);
    lines.slice(1, 3).forEach(expectSlipRate);
  });

  test("it serves do concurrent, and threads even if it was compiled with checks and without OpenMP", () => {
    const main = `use law
integer, parameter :: n = 2000
type(law_parameters) :: p
type(law_response) :: r(n)
double precision :: state(1, n), rate(n), pure_rate(n)
integer :: code(4, n), i
p = law_parameters(0.01d0, 0.015d0, 1d-5)
rate = [(1d-9*1.01d0**i, i = 1, n)]
do concurrent (i = 1:n)
  call law_pure_steady(p, rate(i), 1d7, state(:, i), code(1, i))
  call law_pure_advance(p, rate(i), 1d0, state(:, i), 1d7, r(i), code(2, i))
  call law_pure_drive(p, rate(i), state(:, i), 1d7, r(i), code(3, i))
  call law_pure_balance(p, (r(i)%shear_stress), 0d0, state(:, i), 1d7, law_no_branch, r(i), code(4, i))
end do
print *, count(code /= law_ok), maxval(abs(r%slip_rate/rate - 1))
pure_rate = r%slip_rate
!$omp parallel do num_threads(4)
do i = 1, n
  code(1, i) = law_steady(p, rate(i), 1d7, state(:, i))
  code(2, i) = law_advance(p, rate(i), 1d0, state(:, i), 1d7, r(i))
  code(3, i) = law_drive(p, rate(i), state(:, i), 1d7, r(i))
  code(4, i) = law_balance(p, (r(i)%shear_stress), 0d0, state(:, i), 1d7, law_nan, r(i))
end do
print *, count(code /= law_ok), maxval(abs(r%slip_rate - pure_rate))
end
`;
    const folder = mkdtempSync(join(root, "threads-"));
    writeFileSync(join(folder, "law.f90"), exportLaw(builtInLaws.composite, { to: "fortran" }).source);
    quietly(folder, ["gfortran", "-fcheck=all", "-c", "law.f90"]);
    const run = buildProgram(
      fortran("-fopenmp", "-fcheck=all", `-I${folder}`, join(folder, "law.o")),
      root,
      main,
    );
    const [concurrent, threaded] = linesOf(run()).map((line) => line.split(/\s+/).map(Number));
    expect(concurrent[0]).toBe(0);
    expect(concurrent[1]).toBeLessThan(1e-10);
    expect(threaded).toEqual([0, 0]);
  });

  test("the longest name keeps within its lines", () => {
    const name = "n".repeat(24);
    const law = exportLaw(builtInLaws.cns, { to: "fortran", name });
    const run = buildProgram(fortran(), root, `use ${name}\nprint *, ${name}_states\nend\n`, [law]);
    expect(Number(run())).toBe(1);
  });
});

const HEADERS =
  `assert complex ctype errno fcntl fenv float inttypes limits locale math pthread setjmp signal stddef stdint
  stdio stdlib string sys/stat termios time unistd wchar`
    .split(/\s+/)
    .map((name) => `#include <${name}.h>\n`)
    .join("");
const WORDS =
  "co_await char8_t typeof_unqual class restrict hypot times over safe_exp valued has_value".split(" ");
/** A law file's limit. */
const AT_ONCE = 60;

/** Friction is the sum of these parameters, or of equations under these names, times a factor of 1 that calls guarded functions. */
function sumLaw(names, as) {
  const each = (text) => names.map((name) => `${name} = ${text}`).join("\n");
  const own =
    as === "parameters"
      ? `${each(1)}\n[equations]`
      : `one = 1\n[equations]\n${names.map((name, k) => `${name} = "one + ${k}*(one - 1)"`).join("\n")}`;
  return compileLaw(
    `[constants]\nunit = "1 Pa"\n[parameters]\n${own}\ntau = "sigma*(${names.join(" + ")})*tanh(exp(sigma/unit)*sigma/unit*99)"`,
  );
}

describe.each([
  ["gcc", "-x", "c", "-D_GNU_SOURCE"],
  ["clang++", "-x", "c++", "-std=c++20"],
])("with %s", (tool, ...flags) => {
  test.skipIf(!has(tool))("a name may be any macro of the system's headers, or of the program", () => {
    const defined = quietly(root, [tool, ...flags, "-dM", "-E", "-"], HEADERS).matchAll(
      /^#define ([A-Za-z]\w{0,39}) /gm,
    );
    const macros = [...defined].map(([, name]) => name);
    expect(macros).toContain("MAXFLOAT");
    // One of each family, such as SIGINT for the signals, and all that are not in capitals.
    const families = new Map(
      macros.map((name) => [
        /^[A-Z0-9_]{4,}$|^(PRI|SCN)/.test(name) ? name.slice(0, 2) + /\d/.test(name) : name,
        name,
      ]),
    );
    const names = [...new Set(["MAXFLOAT", ...families.values(), ...WORDS])];
    const groups = Array.from({ length: Math.ceil(names.length / AT_ONCE) }, (_, k) =>
      names.slice(k * AT_ONCE, (k + 1) * AT_ONCE),
    );
    const laws = [...groups, ["N", "Dc"]].flatMap((group) =>
      ["parameters", "equations"].map((as) => ({ group, as })),
    );
    const files = laws.map(({ group, as }, k) => exportLaw(sumLaw(group, as), { to: "c", name: `law${k}` }));
    const calls = laws.map(({ group, as }, k) => {
      // Every field can be reached: under its key with an underscore, if a macro takes the key itself.
      const fields = [...files[k].source.matchAll(/double (?:\w+, )?(\w+);(?: };)?$/gm)].map(
        ([, name]) => name,
      );
      const set =
        as === "parameters" && group[0] !== "N"
          ? fields.slice(0, group.length).map((name) => `p.${name} = 2;`)
          : [];
      return `{ law${k}_parameters p = law${k}_defaults(); law${k}_response r; ${set.join(" ")}
        if (law${k}_drive(&p, 1, state, 1, &r)) return 1;
        printf("%g\\n", r.shear_stress / ${(set.length > 0 ? 2 : 1) * group.length}); }`;
    });
    const main = `${HEADERS}#define N 1\n#define Dc 0\n#define V 0\n${files.map(({ file }) => `#include "${file}"\n`).join("")}
int main(void) { const double state[N] = {Dc + V}; ${calls.join("\n")} return MAXFLOAT < 1; }\n`;
    expect(linesOf(buildProgram({ tool, to: "c", flags }, root, main, files)())).toEqual(laws.map(() => "1"));
  });
});

test.skipIf(!has("gcc"))("a key stays a field where no macro takes it", () => {
  const main =
    '#include "law.h"\nint main(void) { law_parameters p = law_defaults(); p.MAXFLOAT = 2; return p.MAXFLOAT_ < 2; }\n';
  const law = exportLaw(sumLaw(["MAXFLOAT"], "parameters"), { to: "c" });
  expect(buildProgram(BUILDS.gcc, root, main, [law])()).toBe("");
});

test.skipIf(!has("gfortran"))("in Fortran, an equation may have the name of a function", () => {
  const main = `use law
type(law_response) :: r
if (law_drive(law_defaults(), 1d0, [0d0], 1d0, r) == law_ok) print *, r%shear_stress
end
`;
  const law = exportLaw(sumLaw(WORDS, "equations"), { to: "fortran" });
  expect(Number(buildProgram(BUILDS.gfortran, root, main, [law])())).toBe(WORDS.length);
});

test.skipIf(!has("python"))("Python names a bad parameter", () => {
  const main = `import law
try:
    law.steady(law.Parameters(a=0.01, b=0.015, dc=[1e-5, 0]), 1e-6, 1e7)
except law.LawError as error:
    print(error.codes, error)
`;
  const printed = buildProgram(BUILDS.python, root, main, [exportLaw(builtInLaws.aging, { to: "python" })])();
  expect(printed).toMatch(/^\[0 1\] .*: dc must be given, as a finite number above 0 \(in 1 of 2 cells\)/);
});
