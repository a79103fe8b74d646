import { builtInLaws, compileLaw } from "@gouge/core";
import { describe, expect, test } from "vitest";
import { withPageAdvice } from "../../packages/report/src/explorer/advice.js";
import {
  experimentPlan,
  gougeSample,
  readClamp,
  readHold,
  readStep,
  STEPS,
} from "../../packages/report/src/explorer/experiments.js";
import { Link, LONGEST_LINK } from "../../packages/report/src/explorer/link.js";
import { meaningOf, OwnLaw, START, suitedTo } from "../../packages/report/src/explorer/own-law.js";
import { PageRun, runTogether } from "../../packages/report/src/explorer/page-run.js";
import { PAIR, sliderScenario } from "../../packages/report/src/explorer/settings.js";

function together(plans, longest = 1) {
  const work = runTogether(plans, longest);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

const typed = (name, values) => {
  const text = builtInLaws[name].text();
  return new OwnLaw({ text, make: compileLaw(text), values }, START);
};
const PROTOCOL = { step: "×10", hold: 1000, clamp: 0.1 };
const tested = (sample, experiment, side, changes = {}) =>
  together([experimentPlan(sample, { ...PROTOCOL, ...changes }, experiment, side)])[0].series;
const LAW = { a: 0.01, b: 0.015, dc: 2e-5 };

describe("what is read off the laboratory's curves", () => {
  test.each(Object.entries(STEPS))(
    "a step of %s gives the closed forms of the slip and aging laws",
    (step, factor) => {
      const read = (name) => {
        const sample = typed(name, LAW).sample();
        return readStep(tested(sample, "step", 0, { step }), sample, factor);
      };
      const [slip, aging] = [read("slip"), read("aging")];
      for (const { a, b } of [slip, aging]) {
        expect(a / LAW.a).toBeCloseTo(1, 3);
        expect(b / LAW.b).toBeCloseTo(1, 3);
      }
      expect(slip.dc / LAW.dc).toBeCloseTo(1, 2);
      // Under the aging law, V·θ/dc = 1 + (factor − 1)·exp(−slip/dc).
      expect(aging.dc / LAW.dc / Math.log((factor - 1) / (factor ** (1 / Math.E) - 1))).toBeCloseTo(1, 2);
    },
  );

  test.each(["aging", "slip", "prz", "nagata"])(
    "gouge and its %s law nearly agree in the smallest step",
    (rateState) => {
      const sample = gougeSample({ ...PAIR, rateState, confinement: 0.7, velocity: 1e-5 });
      for (const side of [0, 1]) {
        const reading = readStep(tested(sample, "step", side, { step: "×1.1" }), sample, 1.1);
        for (const name of ["a", "b", "dc"])
          expect(Math.abs(reading[name] / sample.linear[name] - 1)).toBeLessThan(0.04);
      }
    },
  );

  test("friction that has not settled has no b, and one that does not evolve has no dc", () => {
    const sample = typed("slip", LAW).sample();
    const brief = { ...sample, length: sample.length / 20 };
    expect(readStep(tested(brief, "step", 0), brief, 10)).not.toHaveProperty("b");
    const direct = { ...typed("slip", { ...LAW, b: 0 }).sample() };
    expect(readStep(tested(direct, "step", 0), direct, 10)).not.toHaveProperty("dc");
  });

  test("the aging law heals by nearly b·ln 10 a decade, and follows normal stress at once", () => {
    const sample = typed("aging", LAW).sample();
    const [short, long] = [1e5, 1e6].map((hold) =>
      readHold(tested(sample, "hold", 0, { hold }), sample, hold),
    );
    expect((long - short) / (LAW.b * Math.LN10)).toBeCloseTo(1, 1);
    for (const change of readClamp(tested(sample, "clamp", 0, { clamp: -0.2 }), sample))
      expect(change).toBeCloseTo(-0.2, 6);
  });
});

describe("a run in the page", () => {
  const pair = (confinement) =>
    [0, 1].map((side) => sliderScenario({ ...PAIR, stiffness: 2e9, confinement }, side));

  test("is lengthened until it tells, and its partner with it", () => {
    const plans = pair(0.57);
    const runs = together(plans, 256);
    expect(runs.map(({ verdict }) => verdict.split(":")[0])).toEqual([
      "The slider slips in slow surges",
      "The slider sticks and slips",
    ]);
    for (const { scenario, series } of runs) {
      expect(scenario.loading[0].duration).toBe(runs[0].series.time.at(-1));
      expect(series.time.at(-1)).toBeGreaterThan(plans[0].loading[0].duration);
      expect(series.time.every((time, k) => k === 0 || time >= series.time[k - 1])).toBe(true);
    }
  });

  test("stops at its limit, says so, and gives no advice that it cannot follow", () => {
    expect(together([pair(0.56)[1]], 2)[0].verdict).toBe(
      "The run is too short to tell creep from stick-slip: no event in 4000 s. That is the page's limit, 2 times the first length.",
    );
    const [stopped] = together([{ ...pair(1)[0], solver: { maxSteps: 50 } }], 256);
    expect(stopped.verdict).toMatch(/^The run stopped early/);
    expect(stopped.warnings).toEqual([expect.stringMatching(/reached its limit of steps\.$/)]);
  });

  test("advises a shorter fault where the command line advises more cells", () => {
    for (const length of [1e3, 1e6]) {
      const [warning] = new PageRun(typed("aging", LAW).fault(length), 1).account().warnings;
      expect(warning).toMatch(
        /^The grid is too coarse.* Shorten the fault, or lengthen the law's slip distance\.$/,
      );
      expect(warning).not.toMatch(/cells =|upscale/);
    }
  });

  test("turns every remedy of the gouge law into one that the page has", () => {
    const remedies = [...builtInLaws.gouge.text().matchAll(/^otherwise = .(.*).$/gm)].map(([, text]) => text);
    expect(remedies.length).toBeGreaterThan(3);
    for (const remedy of remedies) {
      expect(withPageAdvice(remedy, false)).not.toMatch(/ = |eta2|initial\./);
      expect(withPageAdvice(remedy, true)).not.toMatch(/\[friction\]|initial\./);
    }
  });
});

test("comments and spacing are no part of a law's meaning, but a # in a string is", () => {
  const text = builtInLaws.aging.text();
  const commented = `# Mine\n\n${text.replace("[equations]", "[equations]  # here")}`;
  expect(meaningOf(commented)).toBe(meaningOf(text));
  expect(suitedTo(compileLaw(commented))).toEqual(suitedTo(compileLaw(text)));
  expect(meaningOf('a = "x # y"')).not.toBe(meaningOf('a = "x # z"'));
  expect(meaningOf("a = inf")).not.toBe(meaningOf("a = -inf"));
});

describe("a link", () => {
  test("keeps any text", () => {
    const text = 'a = "(1 + 2)*µ" # & 100% \n😀 x=y';
    const link = new Link("");
    link.set("law.text", text);
    expect(String(link)).toMatch(/^law\.text=[\w%.~-]+$/);
    expect(new Link(`#${link}`).text("law.text")).toBe(text);
  });

  test("names what it cannot use, briefly, and keeps the rest", () => {
    const link = new Link(`#a=&b=3&c=1&d=%E0%A4&${"x".repeat(500)}=1`);
    expect(["a", "b", "c"].map((key) => link.number(key, 0, 2))).toEqual([undefined, undefined, 1]);
    const complaint = link.complaint();
    expect(complaint).toMatch(
      /"d=%E0%A4" is damaged.*"a" is "", but must be a number from 0 to 2.*"b" is "3".*x…" is not a setting/,
    );
    expect(complaint.length).toBeLessThan(300);
    expect(String(link)).toBe("c=1");
    expect(new Link(`#a=${"1".repeat(LONGEST_LINK)}`).complaint()).toMatch(/longer than/);
  });
});
