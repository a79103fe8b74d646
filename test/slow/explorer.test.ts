import { describe, expect, onTestFinished, test } from "vitest";
import { drawn, hasChromium } from "../support/browser.js";
import { until, workspace } from "../support/cli.js";
import {
  button,
  eventually,
  explorer,
  field,
  frames,
  settled,
  statuses,
  textOf,
} from "../support/explorer.js";

const folder = workspace();
const [RED, BLUE, INK] = ["#d55e00", "#0072b2", "#222222"];

const POWER = `name = "power"
description = "Renewal as a power of slip rate"
[parameters]
a = { help = "<img src=x onerror=alert(1)>" }
b = {}
dc = { unit = "m" }
p = { default = 1, positive = true }
[equations]
tau = "sigma*(0.6 + a*log(V/v0) + b*log(v0*theta/dc))"
[constants]
v0 = "1 um/s"
[state.theta]
unit = "s"
positive = true
rate = "1 - (V*theta/dc)^p"
`;

describe.skipIf(!hasChromium())("the explorer, in Chromium", () => {
  const { open, openPage, address, rerun } = explorer(folder);
  const save = (page) => button(page, "Download scenario");
  const verdicts = async (page) => {
    await settled(page);
    return statuses(page).allTextContents();
  };

  describe("the laboratory", () => {
    const numbers = (text) => [...text.replaceAll("−", "-").matchAll(/[-+]?\d+\.\d+/g)].map(Number);

    test("is served on loopback, comes first, and says what its downloads give", async () => {
      const server = folder.start(["explore", "--no-open"]);
      onTestFinished(() => void server.child.kill());
      await until(() => server.result.stdout.includes("\n"));
      const page = await openPage(server.result.stdout.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
      await settled(page);
      const said = async (name) => numbers(await page.locator(`#lab .${name} .reading`).textContent());
      const [peaks, stresses] = [await said("hold"), await said("clamp")];
      expect(peaks[1]).toBeGreaterThan(10 * peaks[0]);
      expect(Math.abs(stresses[0])).toBeLessThan(1);
      expect(stresses[1]).toBe(10);
      for (const side of [0, 1]) {
        const { rows } = await rerun(page, page.locator("#lab .hold .saves button").nth(side));
        const peak = Math.max(...rows.map(({ friction }) => friction));
        expect(peaks[side]).toBeCloseTo(peak - rows[0].friction, 4);
        expect(Math.max(...(await drawn(page, "lab-hold", [RED, BLUE][side])).ys())).toBeCloseTo(peak, 3);
      }
      const { rows } = await rerun(page, page.locator("#lab .clamp .saves button").first());
      expect(stresses[2]).toBeCloseTo(100 * (rows.at(-1).shearStress / rows[0].shearStress - 1), 1);
      const thickness = await drawn(page, "lab-clamp-thickness", RED);
      expect(Math.min(...thickness.ys())).toBeCloseTo(1e6 * (rows.at(-1).thickness - rows[0].thickness), 1);
      const [above, under] = await Promise.all(
        ["#lab-clamp", "#lab-clamp-thickness"].map((id) => page.locator(id).boundingBox()),
      );
      expect([under.x, under.y > above.y]).toEqual([above.x, true]);
    });

    test.each([
      ["", RED, 10],
      ["lab.marks=Rate-and-state&lab.step=×100", BLUE, 100],
      ["lab.confinement=0.3&lab.velocity=0.00001&lab.step=÷10", RED, 0.1],
    ])("marks a, b and dc where the curve has them: %s", async (settings, color, factor) => {
      const page = await open(settings);
      await settled(page);
      const figure = await drawn(page, "lab-step", color);
      const [xs, ys] = [figure.xs(), figure.ys()];
      const [aBar, bBar, dcBar] = await page.locator("#lab-step .plot svg").evaluate((svg, ink) => {
        const bars = [...svg.querySelectorAll(`path[stroke="${ink}"][stroke-width="1.6"]`)];
        return bars.map((bar) =>
          bar
            .getAttribute("d")
            .match(/-?[\d.]+/g)
            .map(Number),
        );
      }, INK);
      const levels = (bar) => [bar[1], bar[3]].map(figure.y.value);
      const pixel = Math.abs(figure.y.value(1) - figure.y.value(0));
      const near = (value, wanted) => expect(Math.abs(value - wanted)).toBeLessThan(1.5 * pixel);
      const after = ys.filter((_, k) => xs[k] > figure.x.value(dcBar[0] - 0.5));
      const jumped = factor > 1 ? Math.max(...after) : Math.min(...after);
      for (const [k, wanted] of [ys[0], jumped].entries()) near(levels(aBar)[k], wanted);
      for (const [k, wanted] of [jumped, ys.at(-1)].entries()) near(levels(bBar)[k], wanted);
      const dc = figure.x.value(dcBar[2]);
      const k = xs.findIndex((x) => x >= dc);
      near(levels(dcBar)[1], ys[k - 1] + ((ys[k] - ys[k - 1]) * (dc - xs[k - 1])) / (xs[k] - xs[k - 1]));
      near(levels(dcBar)[1], ys.at(-1) + (jumped - ys.at(-1)) / Math.E);
      const row = page.locator("#lab .step tr").nth(color === RED ? 1 : 2);
      const table = (await row.locator("td").allTextContents()).map(Number.parseFloat);
      const read = [(jumped - ys[0]) / Math.log(factor), (jumped - ys.at(-1)) / Math.log(factor), dc];
      for (const [j, value] of read.entries()) expect(Math.abs(table[j] / value - 1)).toBeLessThan(0.06);
    });

    test("takes the user's own law, and says why one has no match", async () => {
      const page = await open("view=law&law.model=Laboratory&law.from=slip&law.set.dc=40um");
      await settled(page);
      const row = page.locator("#own-law .step tr").nth(1);
      expect(await row.locator("td").allTextContents()).toEqual(["0.01", "0.015", "40 µm"]);
      expect((await rerun(page, button(page, "Download your law").first())).status).toBe(0);
      await field(page, "template").selectOption("slip-weakening");
      await settled(page);
      await textOf(page, ".warning").toMatch(/^Matched aging is left out.*no steady state/);
      expect(await page.locator("#law-step").textContent()).not.toMatch(/a ln/);
    });
  });

  describe("the slider", () => {
    test.each([0.55, 0.56, 0.58, 1])(
      "at a confinement of %s, tells, and downloads the very run",
      async (value) => {
        const page = await open(`view=slider&slider.confinement=${value}`);
        for (const [side, verdict] of (await verdicts(page)).entries()) {
          expect(verdict).toMatch(/^The slider (creeps|slips in slow surges|sticks and slips): /);
          const { stdout, rows } = await rerun(page, save(page).nth(side));
          expect(stdout.split("\n")[0]).toBe(verdict);
          const figure = await drawn(page, `friction-${side}`, [RED, BLUE][side]);
          expect(Math.max(...figure.xs()) / (1e3 * rows.at(-1).loadPoint)).toBeCloseTo(1, 1);
          expect(Math.max(...figure.ys())).toBeCloseTo(Math.max(...rows.map(({ friction }) => friction)), 3);
        }
      },
    );

    test("draws only the end of a quick drag, and never one law's results under another's name", async () => {
      const page = await open("view=slider");
      await settled(page);
      expect((await drawn(page, "boundary", INK)).xs().at(-1)).toBeCloseTo(2, 2);
      const redraws = () => page.evaluate(() => performance.getEntriesByName("slider redraw").length);
      const before = await redraws();
      await field(page, "confinement").evaluate((input) => {
        for (let value = 100; value >= 30; value--) {
          input.value = value / 100;
          input.dispatchEvent(new Event("input"));
        }
      });
      expect(await verdicts(page)).toEqual(Array(2).fill("The slider creeps: no event in 2000 s."));
      expect((await redraws()) - before).toBe(1);
      await eventually(() => page.url()).toMatch(/slider\.confinement=0\.3$/);
      const atOnce = await field(page, "rateState").evaluate((select) => {
        select.value = "slip";
        select.dispatchEvent(new Event("change"));
        return [...document.querySelectorAll("#slider .status span")].map((span) => span.textContent);
      });
      expect(atOnce).toEqual(["Running…", "Running…"]);
    });

    test("explains an event in creep, and gives the command line's warnings with advice of its own", async () => {
      const page = await open(
        "view=slider&slider.gouge=Gouge,%20reduced&slider.confinement=1.38&slider.velocity=4.61e-7&slider.stiffness=7.99e9",
      );
      expect((await verdicts(page)).join()).toMatch(/creeps: \d+ events? at first, and then none/);
      await field(page, "gouge").selectOption("Gouge, full, linear");
      await field(page, "velocity").fill("-6.7");
      await field(page, "confinement").fill("2");
      await field(page, "stiffness").fill("8.5");
      const [verdict] = await verdicts(page);
      const { stdout, summary } = await rerun(page, save(page).first());
      expect(stdout.split("\n")[0]).toBe(verdict);
      const said = [summary.message, ...summary.warnings].join("\n");
      expect(said).toMatch(/rateSensitivity/);
      await textOf(page, ".warning").toBe(
        said.replaceAll('use rateSensitivity = "activation"', 'choose "Gouge, full"'),
      );
    });
  });

  describe("the address", () => {
    const everything = (page) =>
      page.evaluate(() => [
        ...[...document.querySelectorAll("select, textarea, input")]
          .filter(({ name }) => name)
          .map(({ name, value }) => `${name} ${value}`),
        document.querySelector("[aria-pressed=true]").textContent,
      ]);

    test("keeps every view's settings through a reload, and shares them", async () => {
      const page = await open();
      await field(page, "hold").fill("4");
      await field(page, "step").selectOption("÷10");
      await button(page, "Spring-slider").click();
      await field(page, "stiffness").fill("8.5");
      await button(page, "Fault").click();
      await field(page, "gouge").selectOption("Gouge, full");
      await button(page, "Your own law").click();
      await field(page, "lawText").fill(`# 100% mine & "µ"\n${POWER}`);
      await field(page, "p").fill("0.8");
      await field(page, "velocity").fill("3 um/s");
      const [shown, results] = [await everything(page), await verdicts(page)];
      await eventually(() => page.url()).toMatch(/law\.velocity=3/);
      await page.reload();
      for (const other of [page, await openPage(page.url())]) {
        expect(await verdicts(other)).toEqual(results);
        expect(await everything(other)).toEqual(shown);
        expect(await other.locator(".warning:visible").count()).toBe(0);
      }
      // A link that is pasted into the open page.
      await page.goto(address("view=slider&slider.confinement=0.3"));
      await textOf(page, "#slider .status span").toMatch(/creeps/);
    });

    test("keeps a law with a mistake, and one too long to share", async () => {
      const page = await open("view=law&law.set.dc=3um");
      const text = await field(page, "lawText").inputValue();
      await field(page, "lawText").fill(`${text}oops`);
      await eventually(() => page.url()).toMatch(/oops/);
      await page.reload();
      await page.locator(".law-error").waitFor();
      expect(await field(page, "lawText").inputValue()).toBe(`${text}oops`);
      const long = `${text}# ${"long ".repeat(10_000)}`;
      await field(page, "lawText").fill(long);
      await eventually(() => page.locator(".warning:visible").allTextContents()).toEqual([
        expect.stringMatching(/too long for a link/),
      ]);
      await page.reload();
      expect(await field(page, "lawText").inputValue()).toBe(long);
      expect(await field(page, "dc").inputValue()).toBe("3um");
    });

    test("that is damaged or hostile gets a message, and stays text", async () => {
      const markup = encodeURIComponent("<img src=x onerror=alert(1)>");
      const page = await open(
        `view=${markup}&lab.confinement=1e99&lab.gouge=__proto__&law.text=%E0%A4&lab.hold=20`,
      );
      await textOf(page, "#link-error").toMatch(
        /is damaged.*"1e99", but must be a number from 0.2 to 2.*"<img src=x onerror/,
      );
      await settled(page);
      expect(await page.locator("#lab .hold label").textContent()).toBe("Hold: 20 s");
      const law = encodeURIComponent(POWER.replace('"power"', '"power"\nsource = "</textarea><img src=x>"'));
      const other = await open(`view=law&law.text=${law}&law.set.constructor=1&law.length=${markup}`);
      await textOf(other, "#link-error").toMatch(/"law.set.constructor".*no such parameter/);
      await field(other, "model").selectOption("Fault");
      await textOf(other, ".law-error").toMatch(/^Fault length .*<img src=x/);
      for (const each of [page, other]) expect(await each.locator("img").count()).toBe(0);
    });
  });

  describe("a typed law", () => {
    test("names mistakes, makes controls, and downloads what it shows", async () => {
      const page = await open("view=law");
      for (const [text, complaint] of [
        [POWER.replace("V*theta/dc)^p", "V*thetta/dc)^p"), /thetta.*theta/],
        [POWER.replace("sigma*(", "("), /tau/],
        [POWER.replace("0.6", "window.close()"), /tau.*\./],
        [POWER.replace("b = {}", "b = {}\nq = {}").replace("0.6", "q"), /^q needs a value/],
      ]) {
        await field(page, "lawText").fill(text);
        await textOf(page, ".law-error").toMatch(complaint);
      }
      await field(page, "lawText").fill(POWER);
      await page.locator(".law-error").waitFor({ state: "hidden" });
      expect(await page.locator(".parameters b").allTextContents()).toEqual(["a", "b", "dc", "p"]);
      await textOf(page, ".parameters small").toBe("<img src=x onerror=alert(1)>");
      await field(page, "dc").fill("20 MPa");
      await textOf(page, ".law-error").toMatch(/^dc .*length/);

      // The critical stiffness is p·σ(b − a)/dc.
      await field(page, "dc").fill("20 um");
      await textOf(page, ".critical").toMatch(/ 2.5e9 Pa/);
      const [verdict] = await verdicts(page);
      expect(verdict).toMatch(/sticks and slips/);
      expect((await rerun(page, save(page))).stdout.split("\n")[0]).toBe(verdict);
      await field(page, "p").fill("0.25");
      await textOf(page, ".critical").toMatch(/ 6.25e8 Pa/);
      expect((await verdicts(page))[0]).toMatch(/creeps/);
      await field(page, "stiffness").fill("1e8");
      expect((await verdicts(page))[0]).not.toMatch(/creeps/);
      await field(page, "stiffness").fill("");
      expect((await verdicts(page))[0]).toMatch(/creeps/);
    });

    test("outlasts being replaced, and a reload, and is named with its own results", async () => {
      const page = await open(`view=law&law.text=${encodeURIComponent(POWER)}&law.set.p=0.8`);
      const named = async () => [
        await field(page, "template").inputValue(),
        await page.locator("#own-law h2:visible").textContent(),
      ];
      const own = await verdicts(page);
      expect(await named()).toEqual(["Your own text", "Results of the law power"]);
      await field(page, "template").selectOption("prz");
      await field(page, "template").selectOption("slip");
      expect(await named()).toEqual(["slip", "Results of the law slip"]);
      const edited = (await field(page, "lawText").inputValue()).replace('"slip"', '"edited"');
      await field(page, "lawText").fill(edited);
      await eventually(named).toEqual(["Your own text", "Results of the law edited"]);
      await eventually(() => page.url()).toMatch(/edited/);
      await page.reload();
      await button(page, "Undo").click({ clickCount: 2 });
      expect(await field(page, "lawText").inputValue()).toBe(POWER);
      expect(await field(page, "p").inputValue()).toBe("0.8");
      expect(await verdicts(page)).toEqual(own);
      await button(page, "Redo").click({ clickCount: 2 });
      expect(await field(page, "lawText").inputValue()).toBe(edited);

      // The next law cannot run, and the last one's results must not stand in for it.
      await field(page, "velocity").fill("-1");
      await field(page, "template").selectOption("nagata");
      expect(await page.locator("#own-law figure:visible").count()).toBe(0);
    });

    test("is not changed by a comment, even one that is first a mistake", async () => {
      const page = await open("view=law");
      await field(page, "dc").fill("1 mm");
      const state = async () => [await verdicts(page), await field(page, "stiffness").inputValue()];
      const before = await state();
      expect(before[0][0]).toMatch(/creeps/);
      const text = await field(page, "lawText").inputValue();
      await field(page, "lawText").fill(`${text}a note`);
      await page.locator(".law-error").waitFor();
      await field(page, "lawText").fill(`${text}# a note`);
      await page.locator(".law-error").waitFor({ state: "hidden" });
      expect(await state()).toEqual(before);
      expect((await rerun(page, save(page))).summary.scenario.friction.lawText).toContain("# a note");
    });
  });

  describe("the fault", () => {
    const status = (page) => statuses(page).textContent();
    /** Pauses, and waits for any frame that was on its way. */
    async function paused(page) {
      await button(page, "Pause").click();
      let last = "";
      await eventually(async () => {
        const before = last;
        await frames(page, 40);
        last = await status(page);
        return last === before;
      }).toBe(true);
      return last;
    }

    test("keeps its run through tabs, stays paused through a change, and ends as its download does", async () => {
      const page = await open("view=fault");
      await eventually(() => status(page)).toMatch(/yr: 1 earthquake/);
      const reached = await paused(page);
      for (const tab of ["Fault", "Laboratory", "Fault"]) await button(page, tab).click();
      await frames(page, 40);
      expect(await status(page)).toBe(reached);
      await field(page, "confinement").fill("1.3");
      await eventually(() => status(page)).toMatch(/s: 0 earthquakes/);
      const first = await status(page);
      await frames(page, 60);
      expect([await status(page), await button(page, "Play").count()]).toEqual([first, 1]);
      await button(page, "To the end").click();
      await eventually(() => status(page)).toMatch(/^The fault sticks and slips/);
      expect(Math.max(...(await drawn(page, "slip-contours", RED)).xs())).toBeGreaterThan(4);
      expect((await rerun(page, save(page))).stdout.split("\n")).toContain(await status(page));
    });

    test("is lengthened until it tells, and its download with it", async () => {
      const page = await open("view=law&law.model=Fault&law.length=4");
      await button(page, "To the end").click();
      await eventually(() => status(page)).toMatch(/^The fault /);
      const { stdout, summary } = await rerun(page, save(page));
      // It was first given 1000 s.
      expect(summary.time).toBeGreaterThanOrEqual(2000);
      expect(stdout.split("\n")).toContain(await status(page));
    });

    test("keeps a zoom while it plays", async () => {
      const page = await open("view=fault");
      const depths = () => page.locator("#fault-slip-rate text[text-anchor=end]").allTextContents();
      const whole = await depths();
      const { x, y, height } = await page.locator("#fault-slip-rate .plot").boundingBox();
      await page.mouse.move(x + 200, y + 0.3 * height);
      await page.mouse.down();
      await page.mouse.move(x + 200, y + 0.5 * height);
      await page.mouse.up();
      await eventually(() => status(page)).toMatch(/1 earthquake/);
      expect(await depths()).not.toEqual(whole);
      await page.mouse.dblclick(x + 200, y + 0.5 * height);
      expect(await depths()).toEqual(whole);
    });

    test("plays its own model after a quick change of tab, and is not restarted by a comment", async () => {
      const page = await open("view=law&law.model=Fault");
      await eventually(() => status(page)).toMatch(/s: [1-9] earthquakes?/);
      const reached = await paused(page);
      await field(page, "lawText").pressSequentially("# a note\n");
      await eventually(() => field(page, "template").inputValue()).toBe("Your own text");
      expect(await status(page)).toBe(reached);
      // The edit is read after the tab has changed.
      await field(page, "lawText").evaluate((text) => {
        text.value = text.value.replace("default = 0.6", "default = 0.5");
        text.dispatchEvent(new Event("input"));
        [...document.querySelectorAll(".tabs button")][2].click();
      });
      await eventually(() => status(page)).toMatch(/yr: 1 earthquake/);
      await paused(page);
      expect(Math.max(...(await drawn(page, "fault-slip-rate", RED)).ys())).toBeGreaterThan(39);
      await button(page, "Your own law").click();
      expect(await status(page)).toMatch(/s: 0 earthquakes/);
    });
  });

  describe("on a phone", () => {
    async function phone(fragment) {
      const page = await open(fragment, 360);
      const device = await page.context().newCDPSession(page);
      await device.send("Emulation.setTouchEmulationEnabled", { enabled: true });
      await page.setViewportSize({ width: 360, height: 640 });
      return page;
    }

    test.each([
      "",
      "view=slider",
      "view=fault",
      "view=law&law.from=gouge",
      "view=law&law.model=Laboratory",
      "view=law&law.model=Fault",
    ])("%s fits, with every control 44 px to touch", async (fragment) => {
      const page = await phone(fragment);
      await settled(page);
      const controls = await page
        .locator(":is(button, select, input, textarea):visible")
        .evaluateAll((nodes) =>
          nodes.map((node) => ({
            name: node.name || node.textContent,
            spills: node.tagName === "BUTTON" && node.scrollWidth > node.clientWidth,
            ...node.getBoundingClientRect().toJSON(),
          })),
        );
      expect(controls.length).toBeGreaterThan(10);
      expect(
        controls.filter(
          ({ width, height, right, spills }) => width < 44 || height < 44 || right > 360 || spills,
        ),
      ).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    });

    test("a mistake is on the screen, above the keyboard, wherever it was made", async () => {
      const page = await phone("view=law&law.from=gouge");
      for (const [name, text, complaint] of [
        ["stiffness", "soft", /^Stiffness/],
        ["eta1", "-1", /^eta1/],
        ["lawText", "tau =", /TOML|line/],
      ]) {
        await field(page, name).fill(text);
        await textOf(page, ".law-error").toMatch(complaint);
        const { y, height } = await page.locator(".law-error").boundingBox();
        expect(y).toBeGreaterThanOrEqual(0);
        expect(y + height).toBeLessThan(340);
      }
    });

    test("Pause stays where it is through an earthquake and its warning", async () => {
      const page = await phone("view=fault&fault.gouge=Gouge,%20full");
      const places = await button(page, "Pause").evaluate(async (pause) => {
        const seen = new Set();
        const status = document.querySelector("#fault .status");
        while (!/yr: 1 earthquake$/.test(status.textContent)) {
          seen.add(JSON.stringify(pause.getBoundingClientRect()));
          await new Promise(requestAnimationFrame);
        }
        pause.click();
        return seen.add(JSON.stringify(pause.getBoundingClientRect())).size;
      });
      expect(places).toBe(1);
      await textOf(page, ".warning").toMatch(/fold of the law/);
    });
  });
});
