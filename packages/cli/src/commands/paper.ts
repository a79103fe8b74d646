import { join } from "node:path";
import { type Axis, paperFigures, renderSvg } from "@gouge/report";
import { csvText } from "../store/csv.js";
import { toPng, writeAtomic } from "../store/files.js";
import { chooseFolder, type FolderOptions, inFolder } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { say } from "../terminal/messages.js";

const label = ({ label: name, unit }: Axis): string => (unit ? `${name} (${unit})` : name);

export async function paper(options: FolderOptions & { png?: boolean }): Promise<number> {
  const folder = chooseFolder("paper", options);
  const figures = paperFigures();
  await inFolder(
    folder,
    new RegExp(`^(${figures.map(({ id }) => id).join("|")})\\.(svg|csv|png)$`),
    options,
    async () => {
      for (const { id, caption, chosen, panels } of figures) {
        const svg = renderSvg(panels);
        const rows = panels.flatMap((panel) =>
          panel.lines.flatMap(({ name, style = "solid", x, y }) =>
            Array.from(x, (value, i) => [panel.id, name, style, label(panel.x), value, label(panel.y), y[i]]),
          ),
        );
        writeAtomic(join(folder, `${id}.svg`), svg);
        writeAtomic(
          join(folder, `${id}.csv`),
          csvText(["panel", "curve", "style", "xLabel", "x", "yLabel", "y"], rows),
        );
        if (options.png) writeAtomic(join(folder, `${id}.png`), await toPng(svg));
        say(`${id}: ${caption}\n  Chosen here: ${chosen}`);
      }
    },
  );
  answer({ figures: figures.map(({ id, caption, chosen }) => ({ id, caption, chosen })) });
  say(`\nThe figures and their data are in ${folder}.`);
  return 0;
}
