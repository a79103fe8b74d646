import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, needs, workspace } from "../support/cli.js";
import { blocksOf, PAGES } from "../support/manual.js";

const { path, write } = workspace();
const PYTHON = "/usr/bin/python3";
const hasXarray = needs(
  "Debian's python3-xarray and python3-zarr",
  spawnSync(PYTHON, ["-c", "import xarray, zarr"]).status === 0,
);
const hasSlurm = needs("the test Slurm cluster", process.env.GOUGE_TEST_SLURM);

mkdirSync(path("node_modules", ".bin"), { recursive: true });
symlinkSync(process.cwd(), path("node_modules", "gouge"));
symlinkSync(CLI, path("node_modules", ".bin", "gouge"));

// Blocks that need a clone are run by install.test.ts, and the runs of a long one by examples.test.ts. A sketch is no whole program.
test.each(PAGES.filter((page) => blocksOf(page).some((block) => block.needs !== "clone")))(
  "every block of %s runs, and prints what the page says",
  (page) => {
    const folder = page.replace(/\W/g, "-");
    mkdirSync(path(folder));
    const env = {
      ...process.env,
      GOUGE: "",
      PYTHONPATH: join(process.cwd(), "python", "src"),
      PATH: path("node_modules", ".bin") + delimiter + process.env.PATH,
    };
    let printed = "";
    for (const { language, needs: wanted, text } of blocksOf(page)) {
      const command = { sh: ["sh", "-e"], js: [process.execPath, "--input-type=module"], python: [PYTHON] }[
        language
      ];
      if (
        ["clone", "long", "sketch"].includes(wanted) ||
        (wanted === "slurm" && !hasSlurm) ||
        (language === "python" && !hasXarray)
      )
        printed = undefined;
      else if (language === "toml") write(join(folder, text.match(/^# (\S+\.toml)/)[1]), text);
      else if (language === "text")
        for (const line of printed === undefined ? [] : text.trim().split("\n"))
          expect(printed).toContain(line);
      else {
        const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), {
          input: text,
          cwd: path(folder),
          env,
          encoding: "utf8",
        });
        expect({ text, status, stderr }).toEqual({
          text,
          status: 0,
          stderr: wanted === "warns" ? expect.stringMatching(/^Warning: .*\n$/) : "",
        });
        printed = stdout + stderr;
      }
    }
  },
);

test("every link of the manual leads somewhere", () => {
  const anchors = (file) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].flatMap(
      ([link, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return existsSync(target) && (!anchor || anchors(target).includes(anchor)) ? [] : [`${page} ${link}`];
      },
    ),
  );
  expect(broken).toEqual([]);
});
